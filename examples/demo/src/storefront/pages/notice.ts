import { html } from "hono/html";
import type { Page } from "./layout.ts";

export function notice(title: string, text: string): Page {
  return {
    title,
    body: html`<section class="notice">
      <h1>${title}</h1>
      <p>${text}</p>
      <a class="button" href="/">See the goods</a>
    </section>`,
  };
}
