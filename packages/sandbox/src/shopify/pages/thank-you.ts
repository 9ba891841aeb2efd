import { html } from "hono/html";
import type { Checkout } from "../checkout.ts";
import { describeOrder, type Order } from "../orders.ts";
import type { Shop } from "../shop.ts";
import { fact, money, shopPage } from "./frame.ts";
import { picture } from "./products.ts";

export function thankYouPage(shop: Shop, { item, customer }: Checkout, order: Order): Promise<Response> {
  const { name, status, amount, currency } = describeOrder(shop, order);
  const note =
    status === "pending" ? "Your order is placed, and its payment is on the way." : "Your order is confirmed.";
  return shopPage(shop, {
    title: customer.givenName === "" ? "Thank you" : `Thank you, ${customer.givenName}`,
    content: html`<p class="notice" id="thank-you">${note}</p>
      ${picture(item)}
      <dl>
        ${fact("Order", "order", name)} ${fact("Item", "item", item.title)}
        ${fact("Total", "total", money(amount, currency))} ${fact("Payment", "status", status.replace("_", " "))}
      </dl>`,
  });
}
