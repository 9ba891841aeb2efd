import { html } from "hono/html";
import { formatCents } from "../../infopay/decimal.ts";
import type { Markup } from "../../pages/layout.ts";
import { available } from "../follow-ups.ts";
import { describeOrder, followUpsOf, type Order } from "../orders.ts";
import type { FollowUpType, ShopifyFollowUpSession } from "../sessions.ts";
import type { Shop } from "../shop.ts";
import { fact, money, shopPage } from "./frame.ts";

const LABELS: Record<FollowUpType, string> = { refund: "Refund", capture: "Capture", void: "Void" };

export function ordersPage(shop: Shop): Promise<Response> {
  const orders = shop.orders.toReversed().map((order) => orderEntry(shop, order));
  return shopPage(shop, {
    title: "Orders",
    content:
      orders.length === 0
        ? html`<p id="no-orders">No orders yet.</p>`
        : html`<ul>
            ${orders}
          </ul>`,
  });
}

function orderEntry(shop: Shop, order: Order): Markup {
  const { name, paymentId, status, amount, currency, test, captured, refunded } = describeOrder(shop, order);
  const number = name.slice(1);
  const left = available(shop, order);
  const forms = (["capture", "void", "refund"] as const)
    .filter((type) => left[type] > 0)
    .map((type) => actionForm(`${shop.url}/admin/orders/${paymentId}/${type}`, type, number, left[type]));

  return html`<li class="stacked" id="order-${number}">
    <h2>${name} · ${money(amount, currency)}${test ? " · test" : ""}</h2>
    <div>
      <dl>
        ${fact("Status", `status-${number}`, status.replace("_", " "))}
        ${fact("Captured", `captured-${number}`, money(captured, currency))}
        ${fact("Refunded", `refunded-${number}`, money(refunded, currency))}
        ${fact("Payment", `payment-${number}`, paymentId)}
      </dl>
      ${followUpsOf(shop, order).map(followUpNote)} ${forms}
    </div>
  </li>`;
}

function actionForm(action: string, type: FollowUpType, number: string, most: number): Markup {
  const id = `${type}-${number}`;
  const button = html`<button id="${id}" class="${type === "capture" ? "" : "quiet"}">${LABELS[type]}</button>`;
  if (type === "void") return html`<form method="post" action="${action}">${button}</form>`;
  return html`<form method="post" action="${action}" class="pair">
    <div>
      <label for="${id}-amount">To ${type}</label>
      <input id="${id}-amount" name="amount" inputmode="decimal" value="${formatCents(most)}" required />
    </div>
    ${button}
  </form>`;
}

function followUpNote({ type, amount, currency, state, rejection, problem }: ShopifyFollowUpSession): Markup {
  const what = `${LABELS[type]} of ${money(amount, currency)}`;
  if (state === "resolved") return html`<p class="notice">${what}: done.</p>`;
  if (rejection) return html`<p class="problem">${what}: rejected. ${rejection.merchantMessage ?? rejection.code}</p>`;
  if (problem !== undefined) return html`<p class="problem">${what}: not delivered. ${problem}</p>`;
  return html`<p>${what}: waiting for the app. Reload to see its answer.</p>`;
}
