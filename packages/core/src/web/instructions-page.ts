import { html } from "hono/html";
import { TIME_ZONE } from "../base/days.ts";
import type { PaymentRecord, TransferInstructions } from "../model/records.ts";
import { type Markup, respond } from "./document.ts";
import { epcQr } from "./epc-qr.ts";
import { backLink, heading, sumOf, testMark } from "./pages.ts";
import { TEXTS } from "./texts.ts";

/** Spaced for the eye by the style sheet, so that a copy holds no spaces. */
function grouped(parts: readonly string[] | null): Markup[] {
  return (parts ?? []).map((part) => html`<span>${part}</span>`);
}

function details(
  payment: PaymentRecord,
  { beneficiary, iban, bic, reference, deadline }: TransferInstructions,
): Markup {
  const { locale } = payment;
  const { transfer } = TEXTS[locale];
  const lastDay = new Intl.DateTimeFormat(locale === "bg" ? "bg" : "en-GB", { dateStyle: "long", timeZone: TIME_ZONE });
  const row = (id: string, label: string, value: string | Markup[]): Markup =>
    html`<dt>${label}</dt>
      <dd id="${id}">${value}</dd>`;
  return html`<dl>
    ${row("beneficiary", transfer.beneficiary, beneficiary)} ${row("iban", "IBAN", grouped(iban.match(/.{1,4}/g)))}
    ${bic === null ? "" : row("bic", "BIC", bic)} ${row("amount", transfer.amount, sumOf(payment))}
    ${row("reference", transfer.reference, grouped(reference.match(/\D+|\d{1,3}/g)))}
    ${row("deadline", transfer.deadline, lastDay.format(deadline - 1))}
  </dl>`;
}

/** What to transfer, and where. It stays in view after the shopper has confirmed, until the money comes. */
export function instructionsPage(
  payment: PaymentRecord,
  instructions: TransferInstructions,
  { payUrl, confirmed }: { readonly payUrl: string; readonly confirmed: boolean },
): Promise<Response> {
  const { locale } = payment;
  const { transfer, labels, situations } = TEXTS[locale];
  const situation = confirmed ? "awaitingTransfer" : "instructions";
  const code = epcQr(instructions, payment, transfer.qrCode);
  const actions = confirmed
    ? html`<a id="continue" class="action main" href="${payment.returnUrl}">${labels.continue}</a>`
    : html`<form method="post" action="${payUrl}">
          <button id="confirm" class="action main" type="submit">${transfer.confirm}</button>
        </form>
        ${backLink(payment, false)}`;
  const content = html`${heading(situation, locale)}
    <h2>${payment.description}</h2>
    ${details(payment, instructions)}
    ${
      code === undefined
        ? ""
        : html`<figure>
            ${code}
            <figcaption>${transfer.scan}</figcaption>
          </figure>`
    }
    ${actions} ${testMark(payment)}`;
  const page = { status: 200, locale, title: situations[situation][0], bad: false, content };
  return respond(confirmed ? page : { ...page, origins: [] });
}
