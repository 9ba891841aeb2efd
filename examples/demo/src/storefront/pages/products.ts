import { html } from "hono/html";
import type { Product } from "../platform.ts";
import type { Visit } from "../visit.ts";
import { euros } from "./euros.ts";
import type { Html, Page } from "./layout.ts";
import { picture } from "./picture.ts";

export function productsPage(products: Product[], cart: Visit["cart"]): Page {
  return {
    title: "Goods from Bulgaria",
    body: html`<section class="hero">
        <p class="eyebrow" lang="bg">Добре дошли</p>
        <h1>Good things from <em>small places</em></h1>
        <p>Made by hand between the Danube and the Rhodopes, and sent free within Bulgaria.</p>
      </section>
      <ul class="products">
        ${products.map((product) => tile(product, cart[product.id]))}
      </ul>`,
  };
}

function tile(product: Product, inCart: number | undefined): Html {
  return html`<li id="${product.handle}">
    ${picture(product.handle)} ${inCart && html`<a class="in-cart" href="/cart">${inCart} in your cart</a>`}
    <h2>${product.title}</h2>
    <p class="muted">${product.description}</p>
    <form method="post" action="/cart">
      <input type="hidden" name="product" value="${product.id}" />
      <input type="hidden" name="from" value="shop" />
      <span class="amount">${euros(product.price)}</span>
      <button class="button quiet" name="by" value="1" aria-label="Add to cart: ${product.title}">Add to cart</button>
    </form>
  </li>`;
}
