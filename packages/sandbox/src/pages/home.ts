import { html } from "hono/html";
import { renderPage } from "./layout.ts";

export function homePage(addresses: Record<string, string>): Promise<Response> {
  const title = "Stotinka sandbox";
  const gateways = Object.entries(addresses).map(
    ([name, url]) =>
      html`<li>
        <span><strong>${name}</strong><br /><code>${url}</code></span>
      </li>`,
  );
  return renderPage({
    language: "en",
    title,
    content: html`<section>
      <h1>${title}</h1>
      <p>A payment starts in your shop. Point it at one of these simulated gateways.</p>
      <ul>
        ${gateways}
      </ul>
    </section>`,
  });
}
