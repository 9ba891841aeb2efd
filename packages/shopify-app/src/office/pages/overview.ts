import type { Markup } from "@stotinka/core/internal";
import {
  type Chart,
  type Figure,
  type Labels,
  type Overview,
  type Setup,
  chartOf,
} from "@stotinka/core/internal/office";
import type { Context } from "hono";
import { html } from "hono/html";
import { framed } from "../../admin/frame.ts";
import type { LoggedIn } from "../../admin/login.ts";
import { periodLinks } from "./parts.ts";

const CHART_WIDTH = 920;
const CHART_HEIGHT = 220;

function figureCard({ code, label, hint, count, amounts }: Figure): Markup {
  return html`<div id="figure-${code}" class="card figure">
    <h2>${label}</h2>
    <p><b>${count}</b> ${amounts.map(({ text }) => text).join(" · ")}</p>
    <small>${hint}</small>
  </div>`;
}

function chartImage(labels: Labels, { viewBox, grid, bars, dayLabels }: Chart): Markup {
  const rect = (series: "paid" | "failed", bar: Chart["bars"][number]): Markup => {
    const { x, y, width, height } = bar[series];
    return html`<rect class="${series}" x="${x}" y="${y}" width="${width}" height="${height}" />`;
  };
  return html`<svg id="chart" viewBox="${viewBox}" role="img" aria-label="${labels.chart}">
    ${grid.map(
      ({ line, label }) =>
        html`<line x1="${line.x1}" x2="${line.x2}" y1="${line.y1}" y2="${line.y2}" />
          <text x="${label.x}" y="${label.y}" text-anchor="end">${label.text}</text>`,
    )}
    ${bars.map((bar) => html`<g><title>${bar.text}</title>${rect("paid", bar)}${rect("failed", bar)}</g>`)}
    ${dayLabels.map(({ x, y, text }) => html`<text x="${x}" y="${y}" text-anchor="middle">${text}</text>`)}
  </svg>`;
}

export function overviewPage(
  context: Context<LoggedIn>,
  { labels, periods }: Setup,
  { days, figures, declines, notice, warnings }: Overview,
): Promise<Response> {
  const aside = html`<div class="tabs">${periodLinks(periods, { from: days[0]?.day, to: days.at(-1)?.day })}</div>`;
  const content = html`${warnings.map(({ code, tone, text }) => html`<p class="banner ${tone}" data-warning="${code}">${text}</p>`)}
    ${notice === null ? "" : html`<p class="banner info">${notice}</p>`}
    <div class="figures">${figures.map(figureCard)}</div>
    <section class="card">
      <div class="row">
        <h2>${labels.chart}</h2>
        <span><span class="key paid">${labels.paid}</span> <span class="key failed">${labels.failed}</span></span>
      </div>
      <div class="scroll">${chartImage(labels, chartOf(days, CHART_WIDTH, CHART_HEIGHT))}</div>
    </section>
    <section id="declines" class="card">
      <h2>${labels.declines}</h2>
      ${declines.length === 0 ? html`<p class="soft">${labels.noDeclines}</p>` : ""}
      <ul>
        ${declines.map(
          ({ text, count, share }) =>
            html`<li class="row">
              <span>${text}</span><span class="number"><strong>${count}</strong> · ${share}</span>
            </li>`,
        )}
      </ul>
    </section>`;
  return framed(context, { section: "overview", title: labels.overview, aside, content });
}
