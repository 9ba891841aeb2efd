import { html } from "hono/html";
import type { Markup } from "./layout.ts";

export function hiddenInputs(fields: Readonly<Record<string, string>>): Markup[] {
  return Object.entries(fields).map(([name, value]) => html`<input type="hidden" name="${name}" value="${value}" />`);
}
