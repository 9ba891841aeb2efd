import { html } from "hono/html";
import type { Authorization } from "../oauth.ts";
import type { Shop } from "../shop.ts";
import { shopPage } from "./frame.ts";

export function consentPage(shop: Shop, { scopes }: Authorization): Promise<Response> {
  return shopPage(shop, {
    title: "Install the payments app",
    content: html`<p>The app asks for this access to ${shop.domain}:</p>
      <ul class="entries">
        ${scopes.map((scope) => html`<li><code>${scope}</code></li>`)}
      </ul>
      <form method="post"><button id="install">Install</button></form>`,
  });
}
