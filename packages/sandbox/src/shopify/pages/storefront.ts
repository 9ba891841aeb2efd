import { html } from "hono/html";
import type { Shop } from "../shop.ts";
import { money, shopPage } from "./frame.ts";
import { picture, PRODUCTS } from "./products.ts";

export function storefrontPage(shop: Shop): Promise<Response> {
  const products = PRODUCTS.map(
    (product) =>
      html`<li class="stacked">
        ${picture(product)}
        <div class="pair">
          <span><strong>${product.title}</strong><small>${money(product.amount, shop.settings.currency)}</small></span>
          <button id="buy-${product.handle}" name="product" value="${product.handle}">Buy</button>
        </div>
      </li>`,
  );
  return shopPage(shop, {
    title: "Made in Bulgaria",
    content: html`<form method="post" action="${shop.url}/checkouts">
      <ul>
        ${products}
      </ul>
    </form>`,
  });
}
