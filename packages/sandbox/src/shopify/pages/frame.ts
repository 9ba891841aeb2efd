import { html } from "hono/html";
import { formatCents } from "../../infopay/decimal.ts";
import { renderPage, type Markup } from "../../pages/layout.ts";
import type { Shop } from "../shop.ts";

export const WARNING = "This is not a real shop. No money moves.";

export function money(amount: number, currency: string): string {
  return `${formatCents(amount)}\u00a0${currency}`;
}

/** A page of one shop. `aside` stands beside the content on a wide screen, and under it on a phone. */
export function shopPage(
  shop: Shop,
  page: { title: string; content: Markup; aside?: Markup; status?: number },
): Promise<Response> {
  return renderPage({
    language: "en",
    title: `${page.title} · ${shop.settings.name}`,
    warning: WARNING,
    status: page.status,
    content: html`<section>
        <p class="hint">${shop.settings.name}</p>
        <h1>${page.title}</h1>
        ${page.content}
        <p class="language">
          <a id="to-shop" href="${shop.url}">Shop</a> · <a id="to-orders" href="${shop.url}/admin/orders">Orders</a> ·
          <a id="to-admin" href="${shop.url}/admin">Admin</a>
        </p>
      </section>
      ${page.aside && html`<section>${page.aside}</section>`}`,
  });
}

export function problemNote(message: string | undefined): Markup | undefined {
  return message === undefined ? undefined : html`<p class="problem" id="problem" role="alert">${message}</p>`;
}

export function problemPage(shop: Shop, message: string): Promise<Response> {
  return shopPage(shop, { title: "That did not work", content: html`${problemNote(message)}`, status: 400 });
}

export function fact(name: string, id: string, value: string): Markup {
  return html`<div>
    <dt>${name}</dt>
    <dd id="${id}">${value}</dd>
  </div>`;
}
