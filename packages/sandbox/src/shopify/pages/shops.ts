import { html } from "hono/html";
import { renderPage } from "../../pages/layout.ts";
import type { Shop } from "../shop.ts";
import { WARNING } from "./frame.ts";

export function shopsPage(shops: Shop[]): Promise<Response> {
  const title = "Simulated shops";
  const entries = shops.map(
    ({ url, domain, settings }) =>
      html`<li>
        <span><a href="${url}">${settings.name}</a><small>${domain}</small></span>
        <a href="${url}/admin">Admin</a>
      </li>`,
  );
  return renderPage({
    language: "en",
    title,
    warning: WARNING,
    content: html`<section>
      <h1>${title}</h1>
      <ul>
        ${entries}
      </ul>
    </section>`,
  });
}
