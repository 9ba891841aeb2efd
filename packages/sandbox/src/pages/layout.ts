import { createHash } from "node:crypto";
import { html, raw } from "hono/html";
import { STYLES } from "./styles.ts";

export type Language = "bg" | "en";
export type Markup = ReturnType<typeof html>;

const MARK: Record<Language, { name: string; warning: string }> = {
  bg: { name: "Симулация", warning: "Не се движат пари. Не въвеждайте истинска карта." },
  en: { name: "Simulation", warning: "No money moves. Do not enter a real card." },
};

interface Page {
  language: Language;
  title: string;
  content: Markup;
  /** In place of the warning about cards. */
  warning?: string;
  /** Constant source text: it is written into the page unescaped. */
  script?: string;
  /** The script posts to the shop, which may redirect anywhere. */
  connects?: boolean;
  status?: number;
}

/** Wraps content in the look that all simulated gateways share, under the mark that says it is a simulation. */
export async function renderPage(page: Page): Promise<Response> {
  const { language, title, content, warning, script, connects, status } = page;
  const mark = MARK[language];
  const document = await html`<!doctype html>
    <html lang="${language}">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title} · ${mark.name}</title>
        <link rel="icon" href="data:," />
        ${raw(`<style>${STYLES}</style>`)}
      </head>
      <body>
        <header><strong>${mark.name}</strong> ${warning ?? mark.warning}</header>
        <main>${content}</main>
        ${script === undefined ? "" : raw(`<script>${script}</script>`)}
      </body>
    </html>`;

  const policy = ["default-src 'none'", "base-uri 'none'", "img-src data:", `style-src ${hashSource(STYLES)}`];
  if (script !== undefined) policy.push(`script-src ${hashSource(script)}`);
  if (connects) policy.push("connect-src http: https:");

  return new Response(document.toString(), {
    status: status ?? 200,
    headers: { "content-type": "text/html; charset=utf-8", "content-security-policy": policy.join("; ") },
  });
}

function hashSource(source: string): string {
  return `'sha256-${createHash("sha256").update(source).digest("base64")}'`;
}
