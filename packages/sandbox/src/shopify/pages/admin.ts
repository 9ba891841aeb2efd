import { html } from "hono/html";
import type { Markup } from "../../pages/layout.ts";
import type { Shop } from "../shop.ts";
import { describeInstallation } from "./activation.ts";
import { fact, shopPage } from "./frame.ts";

export function adminPage(shop: Shop): Promise<Response> {
  const { url, installation, settings, platform } = shop;
  const whenInstalled = html`<form action="${url}/services/payments_partners/gateways/${platform.clientId}/settings">
      <button id="provider" class="quiet">Activate or deactivate</button>
    </form>
    <form method="post" action="${url}/admin/app/uninstall">
      <button id="uninstall" class="quiet">Uninstall</button>
    </form>`;

  return shopPage(shop, {
    title: "Admin",
    content: html`<dl>
        ${fact("Shop", "domain", shop.domain)} ${fact("Payments app", "app-status", describeInstallation(installation))}
      </dl>
      <form action="${url}/admin/app">
        <button id="open-app">${installation.installed ? "Open the app" : "Install the app"}</button>
      </form>
      ${installation.installed ? whenInstalled : ""}`,
    aside: html`<form method="post" action="${url}/admin/settings">
      <h2>Payment settings</h2>
      ${select("mode", "Mode", settings.testMode ? "test" : "live", { test: "Test", live: "Live" })}
      ${select("capture", "Capture", settings.capture, { automatic: "At checkout", manual: "By hand, later" })}
      <button id="save" class="quiet">Save</button>
    </form>`,
  });
}

function select(id: string, label: string, chosen: string, choices: Record<string, string>): Markup {
  const options = Object.entries(choices).map(
    ([value, text]) => html`<option value="${value}" ${value === chosen ? "selected" : ""}>${text}</option>`,
  );
  return html`<div>
    <label for="${id}">${label}</label>
    <select id="${id}" name="${id}">
      ${options}
    </select>
  </div>`;
}
