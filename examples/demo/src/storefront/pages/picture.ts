import { html, raw } from "hono/html";
import { drawing } from "../art.ts";
import type { Html } from "./layout.ts";

/** Hidden from screen readers, since the product's title is always beside it. */
export function picture(handle: string): Html {
  return html`<div class="picture" aria-hidden="true">${raw(drawing(handle))}</div>`;
}
