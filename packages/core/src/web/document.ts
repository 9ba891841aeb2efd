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
.test{margin:1.25rem 0 0;font-size:.8rem;color:var(--soft);text-align:center}`;

const SCRIPTS = {
  // Called on the prototype, because a gateway's field named "submit" would hide the method.
  submit: `HTMLFormElement.prototype.submit.call(document.forms[0])`,
  // Reloading only on a change keeps a screen reader from starting over.
  watch: `const a=document.getElementById("check-again");let n=0;const t=setInterval(async()=>{if(++n>600)clearInterval(t);const r=await fetch(a.dataset.status).then(r=>r.json()).catch(()=>null);if(r&&r.waiting===false)location.replace(a.href)},3000)`,
} as const;

function source(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}

const STYLE_SOURCE = source(STYLE);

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
  readonly script?: keyof typeof SCRIPTS | undefined;
  /** Where its form may post. */
  readonly origins?: readonly string[];
}

export async function respond({ status, locale, title, bad, content, script, origins }: Page): Promise<Response> {
  const policy = [
    "default-src 'none'",
    `style-src ${STYLE_SOURCE}`,
    ...(script === undefined ? [] : [`script-src ${source(SCRIPTS[script])}`]),
    ...(script === "watch" ? ["connect-src 'self'"] : []),
    // A gateway can answer a form with a redirect to our return route, and browsers check that too.
    `form-action ${origins === undefined ? "'none'" : ["'self'", ...origins].join(" ")}`,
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
      <body>
        <main class="${bad ? "bad" : ""}">${content}</main>
        ${script === undefined ? "" : raw(`<script>${SCRIPTS[script]}</script>`)}
      </body>
    </html>`;
  const headers = { "content-type": "text/html; charset=utf-8", "content-security-policy": policy.join("; ") };
  return new Response(body.toString(), { status, headers: { ...PRIVATE_HEADERS, ...headers } });
}

export function redirect(location: string): Response {
  return new Response(null, { status: 303, headers: { ...PRIVATE_HEADERS, location } });
}
