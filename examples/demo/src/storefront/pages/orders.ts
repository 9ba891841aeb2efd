import { html } from "hono/html";
import type { Outcome } from "../platform.ts";
import { standingOf } from "../standing.ts";
import { euros } from "./euros.ts";
import type { Html, Page } from "./layout.ts";
import { notice } from "./notice.ts";
import { picture } from "./picture.ts";

interface Entry {
  id: string;
  outcome: Outcome;
}

export function ordersPage(entries: Entry[]): Page {
  if (entries.length === 0) return notice("No orders yet", "What you order in this browser is listed here.");
  return {
    title: "Your orders",
    body: html`<div class="narrow">
      <h1>Your orders</h1>
      <p class="muted">
        Closed the tab at the bank? The shop asks the bank itself, and has your order in about a minute.
      </p>
      <ul class="card lines">
        ${entries.map(row)}
      </ul>
    </div>`,
  };
}

function row({ id, outcome }: Entry): Html {
  const { orderNumber, lines, payment } = outcome;
  const { tone, label } = standingOf(outcome);
  return html`<li>
    ${picture(lines[0]?.product.handle ?? "")}
    <div>
      <a href="/orders/${id}">${orderNumber === undefined ? "Checkout" : `Order #${orderNumber}`}</a>
      <span class="badge ${tone}">${label}</span>
    </div>
    <span class="amount">${euros(payment.amount)}</span>
  </li>`;
}
