import { type Markup, sumOf } from "@stotinka/core/internal";
import type { Context } from "hono";
import { html } from "hono/html";
import type { Account } from "../accounts/accounts.ts";
import type { SessionRow } from "../database/tables.ts";
import { sendPage } from "../pages/send.ts";
import { type Situation, TEXTS } from "./texts.ts";

/** From these, the way back would invite a second payment. */
const PAID: readonly Situation[] = ["paid", "underWay", "unreported"];

/** It holds the session's id, which is all that ties a line at the bank to an order in Shopify. */
export function descriptionOf({ id, locale }: SessionRow): string {
  return `${TEXTS[locale].labels.payment} ${id}`;
}

function actions({ token, locale, cancelUrl }: SessionRow, situation: Situation, accounts: readonly Account[]): Markup {
  const { labels } = TEXTS[locale];
  if (situation === "paid") return html``;
  if (PAID.includes(situation))
    return html`<a id="check-again" class="action main" href="/checkout/${token}/done">${labels.checkAgain}</a>`;
  // Links and not a form, because a browser would hold the redirect to the gateway against the page's `form-action`.
  const choices = accounts.map(({ name, offer }) => {
    const { method, title } = offer.form;
    const hasTwin = accounts.some(
      (other) => other.offer !== offer && other.offer.form.method[locale] === method[locale],
    );
    const number = name.slice(offer.name.length + 1);
    return html`<a id="${name}" class="action main" rel="nofollow" href="/checkout/${token}?account=${name}"
      >${method[locale]} ${hasTwin ? `(${title[locale]})` : ""} ${number}</a
    >`;
  });
  return html`${choices}<a id="back" class="action" href="${cancelUrl}">${labels.back}</a>`;
}

export function shopperPage(
  context: Context,
  session: SessionRow,
  situation: Situation,
  accounts: readonly Account[] = [],
): Promise<Response> {
  const { locale, environment } = session;
  const [title, body] = TEXTS[locale].situations[situation];
  const content = html`<h1>${title}</h1>
    <p>${body}</p>
    <p class="sum"><span>${descriptionOf(session)}</span> <strong>${sumOf(session)}</strong></p>
    ${actions(session, situation, accounts)}
    ${environment === "test" ? html`<p class="test">${TEXTS[locale].labels.test}</p>` : ""}`;
  return sendPage(context, { status: 200, locale, title, content });
}
