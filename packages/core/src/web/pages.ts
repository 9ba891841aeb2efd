import { html } from "hono/html";
import { toDecimal } from "../base/money.ts";
import type { Handoff } from "../model/gateway.ts";
import type { Locale, PaymentRecord, Reason } from "../model/records.ts";
import { type Markup, respond, script } from "./document.ts";
import { type Situation, TEXTS } from "./texts.ts";

const GOOD: readonly Situation[] = [
  "paid",
  "waiting",
  "processing",
  "unpaid",
  "returned",
  "paidElsewhere",
  "cardSaved",
];

// Called on the prototype, because a gateway's field named "submit" would hide the method.
const SUBMIT = script(`HTMLFormElement.prototype.submit.call(document.forms[0])`);
// Reloading only on a change keeps a screen reader from starting over.
const WATCH = script(
  `const a=document.getElementById("check-again");let n=0;const t=setInterval(async()=>{if(++n>600)clearInterval(t);const r=await fetch(a.dataset.status).then(r=>r.json()).catch(()=>null);if(r&&r.waiting===false)location.replace(a.href)},3000)`,
  { fetches: true },
);

/** A situation with no words of its own gives the `reason`, if there is one. */
export function heading(situation: Situation, locale: Locale, reason?: string): Markup {
  const [title, body = reason] = TEXTS[locale].situations[situation];
  return html`<h1>${title}</h1>
    ${body === undefined ? "" : html`<p>${body}</p>`}`;
}

export function sumOf({ amount, currency, locale }: Pick<PaymentRecord, "amount" | "currency" | "locale">): string {
  const decimal = toDecimal(amount, currency);
  return `${locale === "bg" ? decimal.replace(".", ",") : decimal} ${currency}`;
}

export function summary(payment: PaymentRecord): Markup | string {
  if (payment.amount === 0) return "";
  return html`<p class="sum"><span>${payment.description}</span> <strong>${sumOf(payment)}</strong></p>`;
}

function link(id: string, href: string, label: string, main: boolean): Markup {
  return html`<a id="${id}" class="action${main ? " main" : ""}" href="${href}">${label}</a>`;
}

export function backLink({ cancelUrl, returnUrl, locale }: PaymentRecord, main: boolean): Markup {
  return link("back", cancelUrl ?? new URL("/", returnUrl).href, TEXTS[locale].labels.back, main);
}

export function testMark({ environment, locale }: PaymentRecord): Markup | string {
  return environment === "test" ? html`<p class="test">${TEXTS[locale].labels.test}</p>` : "";
}

/** Posts a signed form to the gateway. */
export function formPage(
  payment: PaymentRecord,
  { url, fields }: Extract<Handoff, { type: "form" }>,
  origins: readonly string[],
): Promise<Response> {
  const { locale } = payment;
  const inputs = Object.entries(fields).map(
    ([name, value]) => html`<input type="hidden" name="${name}" value="${value}" />`,
  );
  const content = html`${heading("redirecting", locale)} ${summary(payment)}
    <form method="post" action="${url}" accept-charset="UTF-8">
      ${inputs}
      <button class="action main" type="submit">${TEXTS[locale].labels.continue}</button>
    </form>
    ${testMark(payment)}`;
  const [title] = TEXTS[locale].situations.redirecting;
  return respond({ status: 200, locale, title, bad: false, content, script: SUBMIT, origins });
}

export interface State {
  readonly situation: Situation;
  readonly payUrl: string;
  readonly reason?: Reason | null | undefined;
  readonly notice?: string | undefined;
}

function actions(payment: PaymentRecord, { situation, payUrl }: State): Markup {
  const { labels } = TEXTS[payment.locale];
  const back = (main: boolean): Markup => backLink(payment, main);

  switch (situation) {
    case "paid":
    case "cardSaved":
    case "processing":
    case "paidElsewhere":
      return link("continue", payment.returnUrl, labels.continue, true);
    case "declined":
    case "unavailable":
      return html`${link("try-again", payUrl, labels.tryAgain, true)} ${back(false)}`;
    case "unpaid":
      return html`${link("try-again", payUrl, labels.continue, true)} ${back(false)}`;
    case "waiting":
      return html`<a id="check-again" class="action main" href="${payUrl}?show" data-status="${payUrl}/status"
          >${labels.checkAgain}</a
        >
        ${back(false)}`;
    default:
      return back(true);
  }
}

/** Where a payment stands, and what the shopper can do about it. */
export function statePage(payment: PaymentRecord, state: State): Promise<Response> {
  const { locale } = payment;
  const { situation, notice } = state;
  const reason = situation === "declined" ? state.reason?.text?.[locale] : undefined;
  const fromBank =
    notice === undefined
      ? ""
      : html`<div class="notice">
          <h2>${TEXTS[locale].labels.notice}</h2>
          <p>${notice}</p>
        </div>`;
  return respond({
    status: situation === "unavailable" ? 503 : 200,
    locale,
    title: TEXTS[locale].situations[situation][0],
    bad: !GOOD.includes(situation),
    content: html`${heading(situation, locale, reason)} ${fromBank} ${summary(payment)} ${actions(payment, state)}
    ${testMark(payment)}`,
    script: situation === "waiting" ? WATCH : undefined,
  });
}

/** For a request that is tied to no payment. Its language is unknown, so it speaks both. */
export function errorPage(status: number, situation: "unavailable" | "unconfirmed" | "notFound"): Promise<Response> {
  const content = html`<section>${heading(situation, "bg")}</section>
    <section lang="en">${heading(situation, "en")}</section>`;
  return respond({ status, locale: "bg", title: TEXTS.bg.situations[situation][0], bad: true, content });
}
