import type { Operation } from "@stotinka/core";
import { html } from "hono/html";
import type { Locale, Markup } from "../../pages/document.ts";
import { showMoney } from "../../pages/money.ts";
import { type Attention, awaitingApproval } from "../attention.ts";
import { REVIEW_TITLES, TEXTS } from "../texts.ts";

function item(title: string, body: Markup, facts: readonly (string | false)[]): Markup {
  return html`<li><strong>${title}</strong>${body}<small>${facts.filter(Boolean).join(" · ")}</small></li>`;
}

function paymentItems({ payment, sessionId }: Attention["payments"][number], locale: Locale): Markup[] {
  const { attention, environments } = TEXTS[locale];
  const facts = (operation: Operation | undefined): (string | false)[] => [
    showMoney(operation ?? payment, locale),
    payment.createdAt.toISOString().slice(0, 10),
    payment.environment === "test" && environments.test,
    `${attention.payment}: ${sessionId}`,
    operation?.gatewayReference != null && `${attention.reference}: ${operation.gatewayReference}`,
  ];
  return [
    ...payment.reviews.map(({ code, message, operationId }) =>
      item(
        REVIEW_TITLES[code]?.[locale] ?? attention.review,
        html`<p lang="en" data-review="${code}">${message}</p>`,
        facts(payment.operations.find(({ id }) => id === operationId)),
      ),
    ),
    ...awaitingApproval(payment).map((operation) =>
      item(
        attention.approval,
        html`<p><a data-approval href="${operation.approvalUrl}">${attention.approve}</a></p>`,
        facts(operation),
      ),
    ),
  ];
}

function reportItem(report: Attention["reports"][number], locale: Locale): Markup {
  const { attention, kinds } = TEXTS[locale];
  const { kind, id, sessionId, state, verdict, contradictedAt, problem, amount, currency } = report;
  const ifRefused = verdict === "resolve" ? "done" : "notDone";
  const trouble = contradictedAt !== null ? "done" : state === "refused" ? ifRefused : "unreported";
  return item(
    kinds[kind],
    html`<p data-report="${trouble}">${attention[trouble]} <span lang="en">${problem}</span></p>`,
    [
      amount !== null && currency !== null && showMoney({ amount, currency }, locale),
      new Date(report.decidedAt).toISOString().slice(0, 10),
      `${attention.payment}: ${sessionId ?? id}`,
    ],
  );
}

function dataRequestItem({ id, hasData }: Attention["dataRequests"][number], locale: Locale): Markup {
  const { dataRequest, download, noData } = TEXTS[locale].attention;
  return item(
    `${dataRequest} ${id}`,
    html`<p>${hasData ? html`<a href="/settings/data-requests/${id}">${download}</a>` : noData}</p>`,
    [],
  );
}

export function attentionSection({ payments, reports, dataRequests }: Attention, locale: Locale): Markup | "" {
  const items = [
    ...payments.flatMap((each) => paymentItems(each, locale)),
    ...reports.map((each) => reportItem(each, locale)),
    ...dataRequests.map((each) => dataRequestItem(each, locale)),
  ];
  if (items.length === 0) return "";
  return html`<section id="attention" class="card bad">
    <h2>${TEXTS[locale].attention.title}</h2>
    <ul>
      ${items}
    </ul>
  </section>`;
}
