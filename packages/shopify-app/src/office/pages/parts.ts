import type { Markup } from "@stotinka/core/internal";
import type { Badge, Dates, Fact, Labels, PaymentSummary, Setup } from "@stotinka/core/internal/office";
import { html } from "hono/html";
import { queryOf } from "../../admin/query.ts";

export const MAX_NOTE: number = 2000;

type Query = Readonly<Record<string, string | undefined>>;

export function badge({ code, text, tone }: Badge): Markup {
  return html`<span class="badge ${tone}" data-code="${code}">${text}</span> `;
}

export function badgesOf({ status, flags }: PaymentSummary): Markup {
  return html`${[status, ...flags].map(badge)}`;
}

export function paymentUrl(id: string): string {
  return `/office/payments/${id}`;
}

export function factList(facts: readonly Fact[]): Markup {
  const rows = facts.map(
    ({ label, value }) =>
      html`<div>
        <dt>${label}</dt>
        <dd>${value}</dd>
      </div>`,
  );
  return html`<dl>${rows}</dl>`;
}

/** A line of small print, of the parts that there are. */
export function smallPrint(...parts: readonly (string | false | null | undefined)[]): Markup {
  return html`<small>${parts.filter(Boolean).join(" · ")}</small>`;
}

export function noteField(label: string): Markup {
  return html`<label class="field"
    >${label}<textarea name="note" rows="2" required maxlength="${MAX_NOTE}"></textarea>
  </label>`;
}

/** Links to the usual periods, which keep the rest of `query`. */
export function periodLinks(periods: Setup["periods"], query: Query & Dates): Markup[] {
  return periods.map(({ code, label, from, to }) => {
    const isCurrent = query.from === from && query.to === to;
    return html`<a
      id="${code}"
      class="tab"
      aria-current="${String(isCurrent)}"
      href="${queryOf({ ...query, from, to })}"
      >${label}</a
    >`;
  });
}

export function pager(labels: Labels, query: Query, cursor: string | undefined, next: string | null): Markup | "" {
  if (!cursor && next === null) return "";
  return html`<div class="buttons pager">
    ${cursor ? html`<a id="first" class="action" href="${queryOf(query)}">${labels.first}</a>` : ""}
    ${next === null ? "" : html`<a id="next" class="action" href="${queryOf({ ...query, cursor: next })}">${labels.next}</a>`}
  </div>`;
}
