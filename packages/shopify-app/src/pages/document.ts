import { createHash } from "node:crypto";
import type { Context } from "hono";
import { html, raw } from "hono/html";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import { ADMIN_STYLE } from "./admin-style.ts";
import { SMALL_STYLE } from "./small-style.ts";

export type Locale = "bg" | "en";
export type Markup = ReturnType<typeof html>;

function sheet(text: string): { readonly text: string; readonly source: string } {
  return { text, source: `'sha256-${createHash("sha256").update(text).digest("base64")}'` };
}

const SHEETS = { small: sheet(SMALL_STYLE), admin: sheet(ADMIN_STYLE) } as const;

export interface Page {
  readonly status?: ContentfulStatusCode | undefined;
  readonly locale: Locale;
  readonly title: string;
  /** "small" is one card in the middle of the screen. */
  readonly layout: keyof typeof SHEETS;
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
    `style-src ${SHEETS[layout].source}`,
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
        ${raw(`<style>${SHEETS[layout].text}</style>`)}
      </head>
      <body>
        ${layout === "small" ? html`<main>${content}</main>` : content}
      </body>
    </html>`;
  return context.html(body, status, {
    "content-security-policy": policy.join("; "),
    "x-content-type-options": "nosniff",
    "x-robots-tag": "noindex",
  });
}
