import type { Locale } from "@stotinka/core";
import { type Markup, sumOf } from "@stotinka/core/internal";
import { labelsFor } from "@stotinka/core/internal/office";
import type { Context } from "hono";
import { html } from "hono/html";
import { csrfInput } from "../../admin/frame.ts";
import type { LoggedIn } from "../../admin/login.ts";
import { queryOf } from "../../admin/query.ts";
import type { Case } from "../../cases/case.ts";
import { localeOf } from "../../pages/locale.ts";
import { TEXTS } from "../texts.ts";
import { noteField, smallPrint } from "./parts.ts";

function closingForm(context: Context<LoggedIn>, { type, id }: Case): Markup | "" {
  const locale = localeOf(context);
  const { close, closeElsewhere } = TEXTS[locale];
  if (id === undefined) return "";
  return html`<details class="deed" data-action="close">
    <summary class="action">${close}</summary>
    <form method="post" action="/office/reviews">
      ${csrfInput(context)}
      <input type="hidden" name="case" value="${id}" />
      ${type === "elsewhere" ? html`<p class="banner warning">${closeElsewhere}</p>` : ""}
      ${noteField(labelsFor(locale).note)}
      <button class="action main">${close}</button>
    </form>
  </details>`;
}

function linkOf({ type, url }: Case, locale: Locale): Markup | "" {
  const { approve, download, noData } = TEXTS[locale];
  if (type === "approval") return html`<a class="action main" data-approval href="${url}">${approve}</a>`;
  if (type !== "dataRequest") return "";
  return url === undefined ? html`<span>${noData}</span>` : html`<a class="action main" href="${url}">${download}</a>`;
}

/** A case that only the app knows of. With `linked`, it leads to its payment. */
export function caseCard(context: Context<LoggedIn>, each: Case, { linked }: { readonly linked: boolean }): Markup {
  const locale = localeOf(context);
  const texts = TEXTS[locale];
  const { type, kind, money, problem, sessionId, requestId, openedAt, closed } = each;
  const [title, advice] = texts.cases[type];
  const paymentLink =
    linked && sessionId !== undefined
      ? html`<a href="/office/payments${queryOf({ search: sessionId })}">${labelsFor(locale).openPayment}</a>`
      : "";
  return html`<article class="card ${closed === undefined ? "bad" : ""}" data-report="${type}">
    <div class="row">
      <h2>${title}</h2>
      <strong>${kind && texts.kinds[kind]} ${money && sumOf({ ...money, locale })}</strong>
    </div>
    <p>${closed === undefined ? advice : (closed.note ?? texts.adopted)}</p>
    ${problem == null ? "" : html`<p lang="en" class="soft">${problem}</p>`}
    ${smallPrint(
      new Date(openedAt).toLocaleDateString(locale === "bg" ? "bg" : "en-GB", {
        dateStyle: "medium",
        timeZone: "Europe/Sofia",
      }),
      sessionId !== undefined && `${texts.session}: ${sessionId}`,
      requestId !== undefined && `${texts.request}: ${requestId}`,
    )}
    <div class="buttons">
      ${linkOf(each, locale)} ${closed === undefined ? closingForm(context, each) : ""} ${paymentLink}
    </div>
  </article>`;
}
