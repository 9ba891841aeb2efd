import { createHash } from "node:crypto";
import type { Context } from "hono";
import { html, raw } from "hono/html";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import { STYLE } from "./style.ts";

export type Locale = "bg" | "en";
export type Markup = ReturnType<typeof html>;

const STYLE_SOURCE = `'sha256-${createHash("sha256").update(STYLE).digest("base64")}'`;

export interface Page {
  readonly status?: ContentfulStatusCode;
  readonly locale: Locale;
  readonly title: string;
  /** "small" is one card in the middle of the screen. */
  readonly layout: "small" | "wide";
  readonly content: Markup;
  /** Other origins that a form's answer may redirect to, which browsers check too. */
  readonly formOrigins?: readonly string[];
}

/** The language that the browser, or the merchant, has asked for. */
export function localeOf(context: Context): Locale {
  return context.get("language") === "bg" ? "bg" : "en";
}

/** No page has a script, or loads anything. */
export async function respond(
  context: Context,
  { status = 200, locale, title, layout, content, formOrigins = [] }: Page,
): Promise<Response> {
  const policy = [
    "default-src 'none'",
    `style-src ${STYLE_SOURCE}`,
    ["form-action 'self'", ...formOrigins].join(" "),
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ];
  const body = await html`<!doctype html>
    <html lang="${locale}">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title}</title>
        ${raw(`<style>${STYLE}</style>`)}
      </head>
      <body class="${layout}">
        <main>${layout === "small" ? html`<div class="card">${content}</div>` : content}</main>
      </body>
    </html>`;
  return context.html(body, status, {
    "content-security-policy": policy.join("; "),
    "x-content-type-options": "nosniff",
    "x-robots-tag": "noindex",
  });
}
