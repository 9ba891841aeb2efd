import { html } from "hono/html";
import { fact } from "../pages/facts.ts";
import { type Markup, renderPage } from "../pages/layout.ts";
import { isPayable, type Method, type Order } from "./orders.ts";
import { CARDS, wayBack } from "./shopper.ts";

const METHOD_NAMES: Readonly<Record<Method, string>> = {
  "credit-card": "Card",
  "apple-pay": "Apple Pay",
  "google-pay": "Google Pay",
  "vipps-mobilepay": "Vipps MobilePay",
  swish: "Swish",
  mobilepay: "MobilePay",
};

function priceOf({ amount, currency }: Order): string {
  const { maximumFractionDigits: digits = 2 } = Intl.NumberFormat("en", {
    style: "currency",
    currency,
  }).resolvedOptions();
  return `${(amount / 10 ** digits).toFixed(digits)} ${currency}`;
}

function form(order: Order): Markup {
  const methods = order.methods.map(
    (method) =>
      html`<option value="${method}" ${method === order.preselected?.[0] ? "selected" : ""}>
        ${METHOD_NAMES[method]}
      </option>`,
  );
  const cards = Array.from(
    CARDS,
    ([number, { label }]) => html`<option value="${number}">${label} (…${number.slice(-4)})</option>`,
  );
  return html`<form method="post">
    <div>
      <label for="method">Method</label>
      <select id="method" name="method">
        ${methods}
      </select>
    </div>
    <div>
      <label for="card">Test card</label>
      <select id="card" name="card">
        ${cards}
      </select>
    </div>
    <button id="pay">${order.captureMode === undefined ? "Pay" : "Reserve"} ${priceOf(order)}</button>
    <button id="cancel" name="cancel" class="quiet">Cancel the order</button>
  </form>`;
}

export function orderPage(order: Order): Promise<Response> {
  const title = isPayable(order) ? "Pay with Cost+" : `This order is ${order.status}`;
  const problem = order.status === "error" ? order.transactions.findLast(({ message }) => message)?.message : undefined;
  const back = wayBack(order);
  return renderPage({
    language: "en",
    title,
    content: html`<section>
      <h1>${title}</h1>
      <dl>${fact("For", order.description ?? order.id)} ${fact("Amount", priceOf(order), "amount")}</dl>
      ${problem === undefined ? "" : html`<p id="problem" class="problem" role="alert">${problem} Try again.</p>`}
      ${isPayable(order) ? form(order) : ""}
      ${back === undefined ? "" : html`<p class="language"><a id="back" href="${back}">Back to the shop</a></p>`}
    </section>`,
  });
}

export function problemPage(status: number, problem: string): Promise<Response> {
  const title = "This cannot be paid";
  return renderPage({
    language: "en",
    title,
    status,
    content: html`<section>
      <h1>${title}</h1>
      <p class="problem" role="alert">${problem}.</p>
    </section>`,
  });
}
