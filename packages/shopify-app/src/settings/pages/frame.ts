import type { Context } from "hono";
import { html } from "hono/html";
import { type Markup, type Page, localeOf, respond } from "../../pages/document.ts";
import type { LoggedIn } from "../login.ts";
import { TEXTS } from "../texts.ts";

export function csrfInput(context: Context<LoggedIn>): Markup {
  return html`<input type="hidden" name="csrf" value="${context.var.login.csrf}" />`;
}

/** A settings page, under the shop's name and the choice of language. */
export function framed(context: Context<LoggedIn>, page: Omit<Page, "locale" | "layout">): Promise<Response> {
  const locale = localeOf(context);
  const other = locale === "bg" ? "en" : "bg";
  const content = html`<header>
      <span id="shop">${context.var.login.shop}</span>
      <a id="language" lang="${other}" href="?lang=${other}">${TEXTS[locale].otherLanguage}</a>
    </header>
    <h1>${page.title}</h1>
    ${page.content}`;
  return respond(context, { ...page, locale, layout: "wide", content });
}
