import { html } from "hono/html";
import type { Outcome } from "../platform.ts";
import { standingOf } from "../standing.ts";
import type { Page } from "./layout.ts";
import { receipt } from "./receipt.ts";

export function orderPage(outcome: Outcome): Page {
  const { orderNumber, customerName, lines, payment } = outcome;
  const { tone, label, heading, advice } = standingOf(outcome);
  const isWaiting = tone === "waiting";
  return {
    title: heading,
    body: html`<div class="narrow">
      <section class="standing ${tone}">
        <h1>${heading}</h1>
        <p>${advice}</p>
        ${
          isWaiting &&
          html`<p class="actions">
            <a class="button" href="">Check again</a>
            ${payment.status === "open" && html`<a href="${payment.payUrl}">I have not paid yet</a>`}
            ${payment.status === "processing" && html`<a href="${payment.payUrl}">About the transfer</a>`}
          </p>`
        }
      </section>
      <div class="card">
        <dl class="facts">
          <div>
            <dt>Order</dt>
            <dd id="order-number">${orderNumber === undefined ? "Not placed" : `#${orderNumber}`}</dd>
          </div>
          <div>
            <dt>For</dt>
            <dd id="customer">${customerName}</dd>
          </div>
          <div>
            <dt>Payment</dt>
            <dd id="payment-state"><span class="badge ${tone}">${label}</span></dd>
          </div>
        </dl>
        ${receipt(lines, payment.amount)}
      </div>
    </div>`,
  };
}
