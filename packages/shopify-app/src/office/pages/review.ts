import type { Markup } from "@stotinka/core/internal";
import { type Action, type PaymentSummary, type ReviewView, labelsFor, newKey } from "@stotinka/core/internal/office";
import type { Context } from "hono";
import { html } from "hono/html";
import { csrfInput } from "../../admin/frame.ts";
import type { LoggedIn } from "../../admin/login.ts";
import { localeOf } from "../../pages/locale.ts";
import { TEXTS } from "../texts.ts";
import { badge, noteField, paymentUrl, smallPrint } from "./parts.ts";

/** The button that acts is behind one that only opens the form, so the warning is always seen first. */
export function actionForm(context: Context<LoggedIn>, paymentId: string, action: Action): Markup {
  const { id, type, label, confirmation, warning, final } = action;
  return html`<details class="deed" data-action="${type}">
    <summary class="action">${label}</summary>
    <form method="post" action="${paymentUrl(paymentId)}">
      ${csrfInput(context)}
      <input type="hidden" name="action" value="${id}" />
      <input type="hidden" name="key" value="${newKey()}" />
      <p>${confirmation}</p>
      ${warning === null ? "" : html`<p class="banner warning">${warning}</p>`}
      ${action.noteField === null ? "" : noteField(action.noteField.label)}
      <button class="action ${final ? "final" : "main"}">${label}</button>
    </form>
  </details>`;
}

/** One of the ledger's reviews. `more` is a further line, such as a link. */
export function reviewCard(
  context: Context<LoggedIn>,
  { id, order, flags }: PaymentSummary,
  review: ReviewView,
  more: Markup | "" = "",
): Markup {
  const locale = localeOf(context);
  const labels = labelsFor(locale);
  const { code, title, explanation, advice, details, amount, gatewayReference, openedAt, closed, actions } = review;
  const body =
    closed === null
      ? html`<p>${explanation} ${advice}</p>`
      : html`<p>${closed.note}</p>
          ${smallPrint(closed.at.text, closed.by !== null && `${labels.by}: ${closed.by}`)}`;
  return html`<article class="card ${closed === null ? "bad" : ""}" data-review="${code}">
    <div class="row">
      <h2>${title} ${flags.filter((flag) => flag.code === "test").map(badge)}</h2>
      <strong>${amount?.text}</strong>
    </div>
    ${body}
    <p lang="en" class="soft">${details}</p>
    ${smallPrint(
      openedAt.text,
      `${TEXTS[locale].session}: ${order.name}`,
      gatewayReference !== null && `${labels.gatewayReference}: ${gatewayReference}`,
    )}
    <div class="buttons">${actions.map((action) => actionForm(context, id, action))} ${more}</div>
  </article>`;
}
