import { type Markup, type Page, stylesheet } from "@stotinka/core/internal";
import { type Tone, labelsFor } from "@stotinka/core/internal/office";
import type { Context } from "hono";
import { html } from "hono/html";
import { localeOf } from "../pages/locale.ts";
import { sendPage } from "../pages/send.ts";
import type { LoggedIn } from "./login.ts";
import { filtersOf, queryOf } from "./query.ts";
import { ADMIN_STYLE } from "./style.ts";

const TEXTS = {
  en: { settings: "Settings", otherLanguage: "Български" },
  bg: { settings: "Настройки", otherLanguage: "English" },
} as const;

const SECTIONS = {
  overview: "/office",
  payments: "/office/payments",
  needsReview: "/office/reviews",
  settings: "/settings",
} as const;

type Section = keyof typeof SECTIONS;

const LAYOUT = stylesheet(ADMIN_STYLE);

interface AdminPage extends Pick<Page, "title" | "content"> {
  readonly status?: number | undefined;
  /** Other origins that a form's answer may redirect to, which browsers check too. */
  readonly formOrigins?: readonly string[];
  readonly section: Section;
  /** Shown beside the title. */
  readonly aside?: Markup;
}

export function csrfInput(context: Context<LoggedIn>): Markup {
  return html`<input type="hidden" name="csrf" value="${context.var.login.csrf}" />`;
}

export function banner(id: string, tone: Tone, content: Markup | string): Markup {
  return html`<p id="${id}" role="${tone === "danger" ? "alert" : "status"}" class="banner ${tone}">${content}</p>`;
}

/** A merchant's page, with the shop's name, the menu, and the count of what needs review. */
export async function framed(context: Context<LoggedIn>, page: AdminPage): Promise<Response> {
  const { status = 200, title, section, aside, formOrigins: origins = [] } = page;
  const locale = localeOf(context);
  const other = locale === "bg" ? "en" : "bg";
  const labels = { ...labelsFor(locale), ...TEXTS[locale] };
  // The page that says that the ledger is away needs a frame too.
  const count = await context.var.countReviews().catch(() => 0);
  const entry = (name: Section): Markup =>
    html`<a id="to-${name}" href="${SECTIONS[name]}" aria-current="${name === section ? "page" : "false"}"
      >${labels[name]}${name === "needsReview" && count > 0 ? html` <b id="review-count">${count}</b>` : ""}</a
    >`;
  const reminder = html`<strong>${labels.needsReview}: ${count}</strong>
    <a href="${SECTIONS.needsReview}">${labels.openReviews}</a>`;
  const translated = queryOf({ ...filtersOf(context), cursor: context.req.query("cursor"), lang: other });
  const content = html`<header>
      <strong>Stotinka</strong>
      <span id="shop">${context.var.login.shop}</span>
      <a id="language" lang="${other}" href="${translated}">${labels.otherLanguage}</a>
    </header>
    <nav>${(["overview", "payments", "needsReview", "settings"] as const).map(entry)}</nav>
    <main class="${section}">
      ${count > 0 && section !== "needsReview" ? banner("reminder", "danger", reminder) : ""}
      <div class="title">
        <h1>${title}</h1>
        ${aside}
      </div>
      ${page.content}
    </main>`;
  return sendPage(context, { status, locale, title, origins, layout: LAYOUT, content });
}
