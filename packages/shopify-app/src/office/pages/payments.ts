import type { Markup } from "@stotinka/core/internal";
import type { Filters, Option, Page, PaymentSummary, Setup } from "@stotinka/core/internal/office";
import type { Context } from "hono";
import { html } from "hono/html";
import { framed } from "../../admin/frame.ts";
import type { LoggedIn } from "../../admin/login.ts";
import { queryOf } from "../../admin/query.ts";
import { TEXTS } from "../texts.ts";
import { type Outcome, outcomeBanner } from "./outcome.ts";
import { badgesOf, pager, paymentUrl, periodLinks } from "./parts.ts";

interface View {
  readonly setup: Setup;
  readonly filters: Filters;
  readonly page?: Page<PaymentSummary>;
  readonly outcome?: Outcome;
}

function filterForm({ setup: { labels, statuses, accounts, periods }, filters }: View): Markup {
  const select = (name: "status" | "account", all: string, options: readonly Option[]): Markup =>
    html`<label
      >${labels[name]}<select name="${name}">
        <option value="">${all}</option>
        ${options.map(
          ({ value, label }) =>
            html`<option value="${value}" ${value === filters[name] ? "selected" : ""}>${label}</option>`,
        )}
      </select></label
    >`;
  const day = (name: "from" | "to"): Markup =>
    html`<label>${labels[name]}<input type="date" name="${name}" value="${filters[name]}" /></label>`;
  const allDates = queryOf({ ...filters, from: undefined, to: undefined });
  return html`<div class="tabs">
      <a class="tab" aria-current="${String(!filters.from && !filters.to)}" href="${allDates}">${labels.allDates}</a>
      ${periodLinks(periods, { ...filters })}
      ${Object.values(filters).some(Boolean) ? html`<a id="clear" href="?">${labels.clearFilters}</a>` : ""}
    </div>
    <form class="filters" role="search">
      <label class="wide"
        >${labels.searchHintSession}<input type="search" name="search" value="${filters.search}"
      /></label>
      ${select("status", labels.allStatuses, statuses)} ${select("account", labels.allAccounts, accounts)}
      ${day("from")} ${day("to")}
      <button id="search" class="action main">${labels.search}</button>
    </form>`;
}

function row(payment: PaymentSummary): Markup {
  const { id, order, createdAt, account, gatewayReference, amount } = payment;
  return html`<tr>
    <td><a href="${paymentUrl(id)}">${order.name}</a><small>${gatewayReference}</small></td>
    <td class="whole">${createdAt.text}</td>
    <td class="whole">${account}</td>
    <td>${badgesOf(payment)}</td>
    <td class="number">${amount.text}</td>
  </tr>`;
}

function table({ labels, locale }: Setup, payments: readonly PaymentSummary[]): Markup {
  if (payments.length === 0) return html`<p class="empty">${labels.noPayments}</p>`;
  return html`<div class="scroll">
    <table id="payments">
      <thead>
        <tr>
          <th>${TEXTS[locale].session}</th>
          <th>${labels.date}</th>
          <th>${labels.account}</th>
          <th>${labels.status}</th>
          <th class="number">${labels.amount}</th>
        </tr>
      </thead>
      <tbody>
        ${payments.map(row)}
      </tbody>
    </table>
  </div>`;
}

export function paymentsPage(context: Context<LoggedIn>, view: View): Promise<Response> {
  const { setup, filters, page, outcome } = view;
  const { labels } = setup;
  const exportLink = (format: string, label: string): Markup =>
    html`<a id="${format}" class="action" href="/office/export${queryOf({ ...filters, format })}">${label}</a>`;
  const aside = html`<div class="buttons">
    ${page && [exportLink("csv", labels.exportCsv), exportLink("xlsx", labels.exportXlsx)]}
  </div>`;
  const content = html`${outcomeBanner(outcome)}
    <section class="card flush">${filterForm(view)} ${page && table(setup, page.items)}</section>
    ${page && pager(labels, { ...filters }, context.req.query("cursor"), page.next)}`;
  return framed(context, { section: "payments", status: outcome?.status, title: labels.payments, aside, content });
}
