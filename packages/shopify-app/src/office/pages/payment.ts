import type { Markup } from "@stotinka/core/internal";
import {
  type Labels,
  type MessageView,
  type PaymentDetail,
  type TimelineEntry,
  labelsFor,
} from "@stotinka/core/internal/office";
import type { Context } from "hono";
import { html } from "hono/html";
import { framed } from "../../admin/frame.ts";
import type { LoggedIn } from "../../admin/login.ts";
import type { Case } from "../../cases/case.ts";
import { localeOf } from "../../pages/locale.ts";
import { TEXTS } from "../texts.ts";
import { caseCard } from "./case.ts";
import { type Outcome, outcomeBanner } from "./outcome.ts";
import { badge, badgesOf, factList, smallPrint } from "./parts.ts";
import { actionForm, reviewCard } from "./review.ts";

interface View {
  readonly payment: PaymentDetail;
  /** Shopify has no field for it. */
  readonly instalments: number | null;
  readonly cases: readonly Case[];
  readonly outcome: Outcome | undefined;
}

function timelineItem(labels: Labels, entry: TimelineEntry): Markup {
  const { at, title, amount, state, gatewayReference, text, by, link } = entry;
  return html`<li>
    <div class="row">
      <span><strong>${title}</strong> ${state && badge(state)}</span>
      <span class="number">${amount?.text}</span>
    </div>
    ${text === null ? "" : html`<p>${text}</p>`} ${link && html`<p><a href="${link.url}">${link.label}</a></p>`}
    ${smallPrint(
      at.text,
      gatewayReference !== null && `${labels.gatewayReference}: ${gatewayReference}`,
      by !== null && `${labels.by}: ${by}`,
    )}
  </li>`;
}

function messageItem({ at, title, fields }: MessageView): Markup {
  return html`<li>
    <details>
      <summary>${title} <span class="soft">${at.text}</span></summary>
      ${factList(fields)}
    </details>
  </li>`;
}

export function paymentPage(
  context: Context<LoggedIn>,
  { payment, instalments, cases, outcome }: View,
): Promise<Response> {
  const locale = localeOf(context);
  const labels = labelsFor(locale);
  const { id, order, totals, facts, timeline, reviews, closedReviews, messages, actions, notice } = payment;
  const caseCards = (isOpen: boolean): Markup[] =>
    cases
      .filter(({ closed }) => (closed === undefined) === isOpen)
      .map((each) => caseCard(context, each, { linked: false }));
  const closed = [...closedReviews.map((review) => reviewCard(context, payment, review)), ...caseCards(false)];
  const content = html`${outcomeBanner(outcome)}
    <div class="columns">
      <div>
        ${reviews.map((review) => reviewCard(context, payment, review))} ${caseCards(true)}
        <section id="timeline" class="card">
          <h2>${labels.timeline}</h2>
          <ul>
            ${timeline.map((entry) => timelineItem(labels, entry))}
          </ul>
        </section>
        <section id="messages" class="card">
          <h2>${labels.messages}</h2>
          ${messages.length === 0 ? html`<p class="soft">${labels.noMessages}</p>` : ""}
          <ul>
            ${messages.map(messageItem)}
          </ul>
        </section>
        ${
          closed.length === 0
            ? ""
            : html`<section id="closed">
                <h2>${labels.closedReviews}</h2>
                ${closed}
              </section>`
        }
      </div>
      <div>
        <section id="totals" class="card">
          ${factList(totals.map(({ label, text }) => ({ label, value: text })))}
          ${notice === null ? "" : html`<p id="notice" class="soft">${notice}</p>`}
          <div class="buttons">
            ${order.url === null ? "" : html`<a id="order" class="action" href="${order.url}">${TEXTS[locale].openInShopify}</a>`}
            ${actions.map((action) => actionForm(context, id, action))}
          </div>
        </section>
        <section class="card stacked">
          <h2>${labels.details}</h2>
          ${factList([
            { label: TEXTS[locale].session, value: order.name },
            ...(instalments === null ? [] : [{ label: TEXTS[locale].instalments, value: String(instalments) }]),
            ...facts,
          ])}
        </section>
      </div>
    </div>`;
  const title = `${labels.payment} ${order.name}`;
  const aside = html`<div>${badgesOf(payment)}</div>`;
  return framed(context, { section: "payments", status: outcome?.status, title, aside, content });
}
