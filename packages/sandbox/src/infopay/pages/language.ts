import { html } from "hono/html";
import type { Language, Markup } from "../../pages/layout.ts";
import { TEXTS } from "./texts.ts";

export function languageOf(query: URLSearchParams, fallback: string = "bg"): Language {
  return (query.get("lang") ?? fallback).toLowerCase() === "en" ? "en" : "bg";
}

/** A link to the same page in the other language. */
export function languageLink(language: Language, kept: Record<string, string> = {}): Markup {
  const lang = language === "bg" ? "en" : "bg";
  const query = new URLSearchParams({ ...kept, lang }).toString();
  return html`<p class="language">
    <a id="language" href="?${query}" lang="${lang}">${TEXTS[language].otherLanguage}</a>
  </p>`;
}
