import { type Markup, sumOf } from "@stotinka/core/internal";
import type { Context } from "hono";
import { html } from "hono/html";
import type { SessionRow } from "../database/tables.ts";
import { sendPage } from "../pages/send.ts";
import type { Choice } from "./choices.ts";
import { type Situation, TEXTS } from "./texts.ts";

/** From these, the way back would invite a second payment. */
const PAID: readonly Situation[] = ["paid", "underWay", "unreported"];

/** It holds the session's id, which is all that ties a line at the bank to an order in Shopify. */
export function descriptionOf({ id, locale }: SessionRow): string {
  return `${TEXTS[locale].labels.payment} ${id}`;
}

function actions({ token, locale, cancelUrl }: SessionRow, situation: Situation, choices: readonly Choice[]): Markup {
  const { labels } = TEXTS[locale];
  if (situation === "paid") return html``;
  if (PAID.includes(situation))
    return html`<a id="check-again" class="action main" href="/checkout/${token}/done">${labels.checkAgain}</a>`;
  // Links and not a form, because a browser would hold the redirect to the gateway against the page's `form-action`.
  const links = choices.map(
    ({ account, label }) =>
      html`<a id="${account}" class="action main" rel="nofollow" href="/checkout/${token}?account=${account}"
        >${label}</a
      >`,
  );
  return html`${links}<a id="back" class="action" href="${cancelUrl}">${labels.back}</a>`;
}

export function shopperPage(
  context: Context,
  session: SessionRow,
  situation: Situation,
  choices: readonly Choice[] = [],
): Promise<Response> {
  const { locale, environment } = session;
  const [title, body] = TEXTS[locale].situations[situation];
  const content = html`<h1>${title}</h1>
    <p>${body}</p>
    <p class="sum"><span>${descriptionOf(session)}</span> <strong>${sumOf(session)}</strong></p>
    ${actions(session, situation, choices)}
    ${environment === "test" ? html`<p class="test">${TEXTS[locale].labels.test}</p>` : ""}`;
  return sendPage(context, { status: 200, locale, title, content });
}
