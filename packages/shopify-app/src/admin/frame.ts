import { type Tone, labelsFor } from "@stotinka/core/internal/office";
import type { Context } from "hono";
import { html } from "hono/html";
import { type Markup, type Page, localeOf, respond } from "../pages/document.ts";
import type { LoggedIn } from "./login.ts";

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

interface AdminPage extends Omit<Page, "locale" | "layout"> {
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

/** A query string with the values that are set. */
export function queryOf(values: Readonly<Record<string, string | undefined>>): string {
  const set = Object.entries(values).flatMap(([name, value]): [string, string][] => (value ? [[name, value]] : []));
  return `?${new URLSearchParams(set).toString()}`;
}

/** A merchant's page, with the shop's name, the menu, and the count of what needs review. */
export async function framed(context: Context<LoggedIn>, { section, aside, ...page }: AdminPage): Promise<Response> {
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
  const { search, status, account, from, to, cursor } = context.req.query();
  const translated = queryOf({ search, status, account, from, to, cursor, lang: other });
  const content = html`<header>
      <strong>Stotinka</strong>
      <span id="shop">${context.var.login.shop}</span>
      <a id="language" lang="${other}" href="${translated}">${labels.otherLanguage}</a>
    </header>
    <nav>${(["overview", "payments", "needsReview", "settings"] as const).map(entry)}</nav>
    <main class="${section}">
      ${count > 0 && section !== "needsReview" ? banner("reminder", "danger", reminder) : ""}
      <div class="title">
        <h1>${page.title}</h1>
        ${aside}
      </div>
      ${page.content}
    </main>`;
  return respond(context, { ...page, locale, layout: "admin", content });
}
