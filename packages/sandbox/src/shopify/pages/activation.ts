import { html } from "hono/html";
import type { Shop, ShopifyInstallation } from "../shop.ts";
import { fact, shopPage } from "./frame.ts";

export function describeInstallation({ installed, ready, active }: ShopifyInstallation): string {
  if (!installed) return "Not installed";
  if (!ready) return "Not set up";
  return active ? "Active" : "Inactive";
}

export function activationPage(shop: Shop): Promise<Response> {
  const { ready, active, externalHandle } = shop.installation;
  const button = active
    ? html`<button id="deactivate" class="quiet" name="active" value="no">Deactivate</button>`
    : html`<button id="activate" name="active" value="yes">Activate</button>`;
  return shopPage(shop, {
    title: "Payment provider",
    content: html`<dl>
        ${fact("Status", "app-status", describeInstallation(shop.installation))}
        ${fact("Account", "account", externalHandle ?? "None")}
        ${fact("Mode", "mode", shop.settings.testMode ? "Test" : "Live")}
      </dl>
      ${
        ready
          ? html`<form method="post">${button}</form>`
          : html`<p><a id="open-app" href="${shop.url}/admin/app">Open the app</a> and finish its settings first.</p>`
      }`,
  });
}
