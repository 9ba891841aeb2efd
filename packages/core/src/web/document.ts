import { createHash } from "node:crypto";
import { html, raw } from "hono/html";
import type { Locale } from "../model/records.ts";

export type Markup = ReturnType<typeof html>;

const STYLE = `
:root{color-scheme:light dark;--page:#f4f3ef;--card:#fff;--ink:#1c1f23;--soft:#555c66;--line:#dcdad2;--action:#175c45;--on-action:#fff;--bad:#a8321e}
@media(prefers-color-scheme:dark){:root{--page:#15171a;--card:#202328;--ink:#f0f1f2;--soft:#b0b6bf;--line:#3a3f47;--action:#7fd6b4;--on-action:#0d2019;--bad:#ff9d8a}}
*{box-sizing:border-box}
body{margin:0;min-height:100vh;display:grid;place-items:center;padding:1rem;background:var(--page);color:var(--ink);font:1rem/1.5 system-ui,sans-serif}
main{width:100%;max-width:28rem;padding:2rem 1.5rem;background:var(--card);border:1px solid var(--line);border-top:4px solid var(--action);border-radius:.75rem;overflow-wrap:anywhere}
main.bad{border-top-color:var(--bad)}
h1{margin:0 0 .5rem;font-size:1.4rem;line-height:1.25}
h2{margin:0;font-size:.875rem;color:var(--soft)}
p{margin:.5rem 0}
section+section{margin-top:1.5rem;padding-top:1.5rem;border-top:1px solid var(--line)}
.sum{display:flex;flex-wrap:wrap;justify-content:space-between;gap:.25rem 1rem;margin:1.25rem 0;padding:.75rem 0;border-block:1px solid var(--line);color:var(--soft)}
.sum strong{color:var(--ink);white-space:nowrap}
.notice{margin:1rem 0;padding:.75rem 1rem .25rem;background:var(--page);border-radius:.5rem}
.action{display:block;width:100%;margin-top:.75rem;padding:.75rem 1rem;border:1px solid var(--line);border-radius:.5rem;background:none;color:inherit;font:inherit;font-weight:600;text-align:center;text-decoration:none;cursor:pointer}
.action.main{border-color:var(--action);background:var(--action);color:var(--on-action)}
.action:focus-visible{outline:3px solid var(--action);outline-offset:2px}
p+h2{margin-top:1.25rem}
dl{margin:.5rem 0 1rem;padding:.25rem 1rem .75rem;background:var(--page);border-radius:.5rem}
dt{margin-top:.5rem;font-size:.875rem;color:var(--soft)}
dd{margin:0;font-weight:600;font-variant-numeric:tabular-nums;-webkit-user-select:all;user-select:all}
dd span{display:inline-block;margin-right:.3em}
#reference{font-size:1.25rem}
figure{margin:1rem 0;font-size:.875rem;color:var(--soft);text-align:center}
svg{display:block;width:12rem;max-width:100%;margin:0 auto .25rem;border-radius:.5rem}
fieldset{min-width:0;margin:0 0 1rem;padding:0;border:0}
legend,.field{display:block;margin:0 0 .75rem;padding:0;font-size:.875rem;font-weight:600;color:var(--soft)}
legend{margin-bottom:.25rem}
.field select,.field input,.frame{display:block;width:100%;height:2.75rem;margin-top:.25rem;padding:0 .75rem;border:1px solid var(--line);border-radius:.5rem;background:var(--card);color:var(--ink);font:1rem system-ui,sans-serif}
.frame{padding:0;overflow:hidden;background:#fff;color-scheme:light}
.frame iframe{width:100%;height:100%;border:0}
.row{display:grid;grid-template-columns:repeat(3,1fr);gap:.5rem}
.option{display:flex;align-items:center;gap:.5rem;margin:.5rem 0;border:1px solid var(--line);border-radius:.5rem}
.option:has(:checked){border-color:var(--action);box-shadow:0 0 0 1px var(--action)}
.option label,.consent{display:flex;flex:1;align-items:baseline;gap:.6rem;cursor:pointer}
.option label{padding:.6rem .75rem}
.consent{margin:1rem 0}
input{accent-color:var(--action)}
small{display:block;color:var(--soft)}
.remove{padding:.6rem .75rem;border:0;background:none;color:var(--soft);font:inherit;font-size:.875rem;text-decoration:underline;white-space:nowrap;cursor:pointer}
.problem{color:var(--bad);font-weight:600}
.action:disabled{opacity:.6;cursor:progress}
[hidden],form:has([name=card]:checked:not([value=new])) .new-card{display:none}
.test{margin:1.25rem 0 0;font-size:.8rem;color:var(--soft);text-align:center}`;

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

/** The pay address is a secret, so it is neither cached, indexed nor passed on as a referrer. */
export const PRIVATE_HEADERS: Readonly<Record<string, string>> = {
  "cache-control": "no-store",
  "referrer-policy": "strict-origin",
  "x-content-type-options": "nosniff",
  "x-robots-tag": "noindex",
};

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

function htmlResponse(status: number, body: string, policy: string): Response {
  const headers = { "content-type": "text/html; charset=utf-8", "content-security-policy": policy };
  return new Response(body, { status, headers: { ...PRIVATE_HEADERS, ...headers } });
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

/** A gateway's own page. The sandbox gives it an origin of its own, so it cannot reach the shop's cookies or pages. */
export function foreignPage(body: string): Response {
  return htmlResponse(200, body, "sandbox allow-forms allow-scripts allow-top-navigation; frame-ancestors 'none'");
}

export function plain(status: number, text: string): Response {
  return new Response(text, { status, headers: { ...PRIVATE_HEADERS, "content-type": "text/plain; charset=utf-8" } });
}

export function redirect(location: string): Response {
  return new Response(null, { status: 303, headers: { ...PRIVATE_HEADERS, location } });
}
