import { html } from "hono/html";
import type { Markup } from "../../pages/layout.ts";
import { findObstacle, type Checkout } from "../checkout.ts";
import type { ShopifyCustomer } from "../customer.ts";
import type { Shop } from "../shop.ts";
import { fact, money, problemNote, shopPage } from "./frame.ts";
import { picture } from "./products.ts";

const INPUTS: Record<keyof ShopifyCustomer, { id: string; label: string; type?: string }> = {
  email: { id: "email", label: "Email", type: "email" },
  phone: { id: "phone", label: "Phone", type: "tel" },
  givenName: { id: "given-name", label: "First name" },
  familyName: { id: "family-name", label: "Last name" },
  line1: { id: "line1", label: "Address" },
  city: { id: "city", label: "City" },
  postalCode: { id: "postal-code", label: "Postal code" },
  country: { id: "country", label: "Country code" },
};

export function readCustomer(form: URLSearchParams): ShopifyCustomer {
  const read = (name: keyof ShopifyCustomer): string => form.get(INPUTS[name].id)?.trim() ?? "";
  return {
    email: read("email"),
    phone: read("phone"),
    givenName: read("givenName"),
    familyName: read("familyName"),
    line1: read("line1"),
    city: read("city"),
    postalCode: read("postalCode"),
    country: read("country").toUpperCase(),
  };
}

export function checkoutPage(shop: Shop, checkout: Checkout, problem: string | undefined): Promise<Response> {
  const { item, customer } = checkout;
  const total = money(item.amount, shop.settings.currency);
  const input = (name: keyof ShopifyCustomer): Markup => {
    const { id, label, type = "text" } = INPUTS[name];
    return html`<div>
      <label for="${id}">${label}</label>
      <input id="${id}" name="${id}" type="${type}" value="${customer[name]}" />
    </div>`;
  };
  const form = html`<form method="post" action="${checkout.url}">
    ${input("email")} ${input("phone")}
    <div class="pair">${input("givenName")} ${input("familyName")}</div>
    ${input("line1")} ${input("city")}
    <div class="pair">${input("postalCode")} ${input("country")}</div>
    <button id="pay">Pay ${total}</button>
    <p class="hint">You will be sent to the payment provider.</p>
  </form>`;

  return shopPage(shop, {
    title: "Checkout",
    content: html`${problemNote(problem)} ${findObstacle(shop, checkout) === undefined ? form : ""}`,
    aside: html`${picture(item)}
      <dl>
        ${fact("Item", "item", item.title)} ${fact("Shipping", "shipping", "Free")} ${fact("Total", "total", total)}
      </dl>
      ${shop.settings.testMode ? html`<p class="notice" id="test-mode">Payments are in test mode.</p>` : ""}`,
  });
}
