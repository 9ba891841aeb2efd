import { html } from "hono/html";
import { renderPage, type Language, type Markup } from "../../pages/layout.ts";
import { CURRENCY } from "../bank/account.ts";
import { PaymentRequest } from "../checkout/payment-request.ts";
import { formatCents } from "../decimal.ts";
import type { OutgoingPayment } from "../erp/outgoing-payment.ts";
import { PAGES } from "../paths.ts";
import { languageLink } from "./language.ts";
import { TEXTS } from "./texts.ts";
import type { Mistake, TransferForm } from "./transfer-form.ts";

interface MyBank {
  language: Language;
  form: TransferForm;
  /** Transfers under way, and outgoing payments that wait for approval. */
  open: (PaymentRequest | OutgoingPayment)[];
  sent?: boolean;
  mistake?: Mistake;
}

export function myBankPage({ language, form, open, sent, mistake }: MyBank): Promise<Response> {
  const texts = TEXTS[language];
  const field = (name: keyof TransferForm, label: string): Markup =>
    html`<div>
      <label for="${name}">${label}</label>
      <input
        id="${name}"
        name="${name}"
        value="${form[name]}"
        inputmode="${name === "amount" ? "decimal" : "text"}"
        autocomplete="off"
        aria-invalid="${String(mistake?.field === name)}"
      />
    </div>`;

  const transfers = html`<ul>
    ${open.map((payment) => openTransfer(payment, language))}
  </ul>`;
  const content = html`<section>
      <h1>${texts.bankTitle}</h1>
      ${sent ? html`<p id="sent" class="notice" role="status">${texts.sent}</p>` : html`<p>${texts.bankIntro}</p>`}
      ${mistake && html`<p id="problem" class="problem" role="alert">${texts[mistake.message]}</p>`}
      <form method="post" action="${PAGES.bank}?lang=${language}">
        ${field("iban", texts.payeeIban)} ${field("amount", texts.amountInEuro)} ${field("text", texts.text)}
        <button id="send">${texts.send}</button>
      </form>
      ${languageLink(language, form)}
    </section>
    <section id="under-way">
      <h2>${texts.openTitle}</h2>
      ${open.length === 0 ? html`<p class="hint">${texts.nothingOpen}</p>` : transfers}
    </section>`;
  return renderPage({ language, title: texts.bankTitle, warning: texts.warning, status: mistake && 400, content });
}

function openTransfer(payment: PaymentRequest | OutgoingPayment, language: Language): Markup {
  const texts = TEXTS[language];
  const { id, path } = payment;
  const [amount, currency, payee, text] =
    payment instanceof PaymentRequest
      ? [payment.order.amount, payment.order.currency, payment.shop.name, payment.order.text]
      : [payment.total, CURRENCY, payment.order.entries[0]?.name, payment.order.entries[0]?.text];

  const actions =
    payment.stage === "waiting"
      ? html`<a id="open-${id}" href="${path}?lang=${language}">${texts.review}</a>`
      : html`<form method="post" action="${PAGES.bank}/${id}?lang=${language}" class="pair">
          <button id="settle-${id}" name="choice" value="settle">${texts.settle}</button>
          <button id="reject-${id}" name="choice" value="reject" class="quiet">${texts.reject}</button>
        </form>`;
  return html`<li class="stacked">
    <span><strong>${formatCents(amount)} ${currency}</strong> · ${payee}<small>${text}</small></span>
    ${actions}
  </li>`;
}
