import { html } from "hono/html";
import type { CustomerForm, FieldName } from "../customer-form.ts";
import type { Line, Method } from "../platform.ts";
import { euros } from "./euros.ts";
import type { Html, Page } from "./layout.ts";
import { receipt, totalOf } from "./receipt.ts";

interface Field {
  name: FieldName;
  label: string;
  type: string;
  autocomplete: string;
}

const FIELDS: Field[] = [
  { name: "name", label: "Full name", type: "text", autocomplete: "name" },
  { name: "email", label: "E-mail", type: "email", autocomplete: "email" },
  { name: "phone", label: "Phone", type: "tel", autocomplete: "tel" },
  { name: "line1", label: "Street and number", type: "text", autocomplete: "address-line1" },
  { name: "city", label: "Town", type: "text", autocomplete: "address-level2" },
  { name: "postalCode", label: "Postcode", type: "text", autocomplete: "postal-code" },
];

const METHODS: Record<Method, { label: string; hint: string }> = {
  card: { label: "Card", hint: "You enter it on the bank's page. The shop never sees it." },
  bank: { label: "Pay by bank", hint: "You approve the transfer at your own bank." },
  transfer: { label: "Bank transfer", hint: "We show you our IBAN and a reference." },
};

export function checkoutPage(lines: Line[], methods: readonly Method[], form: CustomerForm): Page {
  const total = totalOf(lines);
  const isRefused = Object.keys(form.errors).length > 0;
  return {
    title: "Checkout",
    body: html`<h1>Checkout</h1>
      <div class="columns">
        <form class="card" method="post" action="/checkout">
          <h2>Where shall we send it?</h2>
          ${isRefused && html`<p class="error" role="alert">Please correct the marked fields.</p>`}
          <div class="fields">${FIELDS.map((field) => input(field, form))}</div>
          <fieldset class="methods">
            <legend>How will you pay?</legend>
            ${methods.map((method) => choice(method, method === (form.values.method ?? "card")))}
          </fieldset>
          <button class="button">Pay ${euros(total)}</button>
        </form>
        <section class="card">
          <h2>Your goods</h2>
          ${receipt(lines, total)}
        </section>
      </div>`,
  };
}

function choice(method: Method, isChosen: boolean): Html {
  const { label, hint } = METHODS[method];
  return html`<label>
    <input type="radio" name="method" value="${method}" ${isChosen && "checked"} />
    <span>${label} <span class="muted">${hint}</span></span>
  </label>`;
}

function input({ name, label, type, autocomplete }: Field, form: CustomerForm): Html {
  const value = form.values[name];
  const error = form.errors[name]?.[0];
  return html`<div class="field ${name}">
    <label for="${name}">${label}</label>
    <input
      id="${name}"
      name="${name}"
      type="${type}"
      autocomplete="${autocomplete}"
      value="${typeof value === "string" ? value : ""}"
      required
      ${error && html`aria-invalid="true" aria-describedby="${name}-error"`}
    />
    ${error && html`<p class="error" id="${name}-error">${error}</p>`}
  </div>`;
}
