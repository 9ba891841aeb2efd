import { html } from "hono/html";
import { fact } from "../../pages/facts.ts";
import { renderPage, type Language, type Markup } from "../../pages/layout.ts";
import { CURRENCY } from "../bank/account.ts";
import { SHOPPER } from "../bank/payer.ts";
import type { PaymentRequest } from "../checkout/payment-request.ts";
import { formatCents } from "../decimal.ts";
import type { OutgoingPayment } from "../erp/outgoing-payment.ts";
import { groupIban } from "../iban.ts";
import { PAGES } from "../paths.ts";
import { TRANSFER } from "../status.ts";
import { languageLink } from "./language.ts";
import { TEXTS, type Texts } from "./texts.ts";

type Outcome = "underWay" | "settled" | "expired" | "failed";

interface Approval {
  language: Language;
  title: string;
  rows: [label: keyof Texts, value: string][];
  amount: string;
  /** Absent while it waits for a decision. */
  outcome?: Outcome;
  backUrl?: string;
  aside?: Markup;
}

export function returnUrlOf(request: PaymentRequest): string | undefined {
  const outcome = outcomeOf(request);
  return outcome === "settled" || outcome === "underWay" ? request.order.successUrl : request.order.errorUrl;
}

export function checkoutPage(request: PaymentRequest, language: Language): Promise<Response> {
  const { shop, order, status } = request;
  return approvalPage({
    language,
    title: TEXTS[language].checkoutTitle,
    rows: [
      ["payer", SHOPPER.name],
      ["payee", shop.name],
      ["iban", groupIban(order.iban)],
      ["details", order.details],
      ["text", order.text],
    ],
    amount: `${formatCents(order.amount)} ${order.currency}`,
    outcome: status.request.code === "Expired" && !status.payment ? "expired" : outcomeOf(request),
    backUrl: returnUrlOf(request),
  });
}

export function scaPage(payment: OutgoingPayment, language: Language): Promise<Response> {
  const entries = payment.order.entries.map(
    ({ name, iban, text, amount }) =>
      html`<li>
        <span>${name}<small>${groupIban(iban)}</small><small>${text}</small></span>
        <strong>${formatCents(amount)}</strong>
      </li>`,
  );
  return approvalPage({
    language,
    title: TEXTS[language].scaTitle,
    rows: [
      ["payer", payment.company.name],
      ["iban", groupIban(payment.order.iban)],
    ],
    amount: `${formatCents(payment.total)} ${CURRENCY}`,
    outcome: outcomeOf(payment),
    aside: html`<h2>${TEXTS[language].transfers}</h2>
      <ul class="entries">
        ${entries}
      </ul>`,
  });
}

function outcomeOf({ stage, status }: PaymentRequest | OutgoingPayment): Outcome | undefined {
  if (stage === "waiting") return undefined;
  if (stage === "underWay") return "underWay";
  return [TRANSFER.settled.code, "ProcessedInterbank", "Executed"].includes(status.payment?.code ?? "")
    ? "settled"
    : "failed";
}

function approvalPage({ language, rows, amount, outcome, backUrl, aside, ...page }: Approval): Promise<Response> {
  const texts = TEXTS[language];
  const title = outcome ? texts.closedTitle : page.title;
  const summary = rows.map(([label, value]) => fact(texts[label], value));
  const content = html`<section>
    <h1>${title}</h1>
    <dl>${summary} ${fact(texts.amount, amount, "amount")}</dl>
    ${aside} ${outcome ? result(texts, outcome, backUrl) : choices(language)} ${languageLink(language)}
  </section>`;
  return renderPage({ language, title, warning: texts.warning, content });
}

function choices(language: Language): Markup {
  const texts = TEXTS[language];
  return html`<form method="post" action="?lang=${language}">
    <button id="approve" name="choice" value="approve">${texts.approve}</button>
    <button id="approve-later" name="choice" value="later" class="quiet">${texts.approveLater}</button>
    <button id="reject" name="choice" value="reject" class="quiet">${texts.reject}</button>
    <p class="hint">
      ${texts.laterHint} <a id="bank" href="${PAGES.bank}?lang=${language}" target="_blank">${texts.bankTitle}</a>.
    </p>
  </form>`;
}

function result(texts: Texts, outcome: Outcome, backUrl: string | undefined): Markup {
  const look = outcome === "settled" || outcome === "underWay" ? "notice" : "problem";
  return html`<p id="outcome" class="${look}" data-outcome="${outcome}">${texts[outcome]}</p>
    ${backUrl === undefined ? "" : html`<p><a id="back" href="${backUrl}">${texts.back}</a></p>`}`;
}
