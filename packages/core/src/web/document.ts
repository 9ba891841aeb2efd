import { createHash } from "node:crypto";
import { html, raw } from "hono/html";
import type { Locale } from "../model/records.ts";
import { htmlResponse } from "./responses.ts";
import { STYLE } from "./style.ts";

export type Markup = ReturnType<typeof html>;

export interface Script {
  readonly text: string;
  /** Its hash, as a policy names it. */
  readonly source: string;
  /** Whether it asks our own routes. */
  readonly fetches: boolean;
}

function source(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}

export function script(text: string, { fetches = false }: { readonly fetches?: boolean } = {}): Script {
  return { text, source: source(text), fetches };
}

type Stylesheet = Pick<Script, "text" | "source">;

export function stylesheet(text: string): Stylesheet {
  return { text, source: source(text) };
}

const CARD = stylesheet(STYLE);

export interface Page {
  readonly status: number;
  readonly locale: Locale;
  readonly title: string;
  readonly bad: boolean;
  readonly content: Markup;
  /** In place of the one card, for content that brings its own `main`. */
  readonly layout?: Stylesheet | undefined;
  readonly script?: Script | undefined;
  /** Where its form may post. Browsers check each redirect too, and a gateway's may lead "anywhere". */
  readonly origins?: readonly string[] | "anywhere";
  /** A gateway's script, by its element's attributes, and the origins that it loads from. */
  readonly guest?:
    { readonly attributes: Readonly<Record<string, string>>; readonly origins: readonly string[] } | undefined;
}

function policyOf({ layout = CARD, script, origins, guest }: Page): string {
  const guests = guest?.origins.join(" ") ?? "";
  return [
    "default-src 'none'",
    // A gateway's script styles its frames inline.
    `style-src ${guest === undefined ? layout.source : "'unsafe-inline'"}`,
    ...(script === undefined ? [] : [`script-src ${script.source} ${guests}`]),
    ...(script?.fetches === true ? ["connect-src 'self'"] : []),
    ...(guest === undefined ? [] : [`frame-src ${guests}`, `connect-src ${guests}`]),
    ...(origins === "anywhere" ? [] : [`form-action ${origins ? ["'self'", ...origins].join(" ") : "'none'"}`]),
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ]
    .map((directive) => directive.trim())
    .join("; ");
}

export async function respond(page: Page): Promise<Response> {
  const { status, locale, title, bad, content, layout, script, guest } = page;
  const attributes = Object.entries(guest?.attributes ?? {}).map(([name, value]) => html` ${name}="${value}"`);
  const body = await html`<!doctype html>
    <html lang="${locale}">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title}</title>
        ${raw(`<style>${(layout ?? CARD).text}</style>`)}
      </head>
      <body>
        ${layout === undefined ? html`<main class="${bad ? "bad" : ""}">${content}</main>` : content}
        ${guest === undefined ? "" : [raw("<script"), ...attributes, raw("></script>")]}
        ${script === undefined ? "" : raw(`<script>${script.text}</script>`)}
      </body>
    </html>`;
  return htmlResponse(status, body.toString(), policyOf(page));
}
