import { html } from "hono/html";
import type { Markup } from "./layout.ts";

/** A row of a `dl`. */
export function fact(term: string, value: string | number | Markup | undefined, look: "" | "amount" = ""): Markup {
  return html`<div>
    <dt>${term}</dt>
    <dd class="${look}">${value}</dd>
  </div>`;
}
