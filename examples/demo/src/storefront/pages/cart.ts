import { html } from "hono/html";
import type { Line } from "../platform.ts";
import { MAX_QUANTITY } from "../visit.ts";
import type { Html, Page } from "./layout.ts";
import { notice } from "./notice.ts";
import { receipt, totalOf } from "./receipt.ts";

export function cartPage(lines: Line[]): Page {
  if (lines.length === 0) return notice("Your cart is empty", "Nothing here costs real money, so pick freely.");
  return {
    title: "Your cart",
    body: html`<div class="narrow">
      <h1>Your cart</h1>
      <div class="card">${receipt(lines, totalOf(lines), stepper)}</div>
      <p class="actions"><a class="button" href="/checkout">Check out</a> <a href="/">Keep looking</a></p>
    </div>`,
  };
}

function stepper({ product, quantity }: Line): Html {
  return html`<form class="stepper" method="post" action="/cart">
    <input type="hidden" name="product" value="${product.id}" />
    <input type="hidden" name="from" value="cart" />
    <button name="by" value="-1" aria-label="One less: ${product.title}">−</button>
    <span>${quantity}</span>
    <button name="by" value="1" aria-label="One more: ${product.title}" ${quantity >= MAX_QUANTITY && "disabled"}>
      +
    </button>
  </form>`;
}
