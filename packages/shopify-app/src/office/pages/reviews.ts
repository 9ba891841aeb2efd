import { type Page, type ReviewCase, labelsFor } from "@stotinka/core/internal/office";
import type { Context } from "hono";
import { html } from "hono/html";
import { framed } from "../../admin/frame.ts";
import type { LoggedIn } from "../../admin/login.ts";
import type { Case } from "../../cases/case.ts";
import { localeOf } from "../../pages/locale.ts";
import { caseCard } from "./case.ts";
import { type Outcome, outcomeBanner } from "./outcome.ts";
import { pager, paymentUrl } from "./parts.ts";
import { reviewCard } from "./review.ts";

interface View {
  readonly page: Page<ReviewCase>;
  readonly cases: readonly Case[];
  readonly outcome: Outcome | undefined;
}

export function reviewsPage(context: Context<LoggedIn>, { page, cases, outcome }: View): Promise<Response> {
  const labels = labelsFor(localeOf(context));
  const cards = [
    ...page.items.map(({ payment, ...review }) =>
      reviewCard(context, payment, review, html`<a href="${paymentUrl(payment.id)}">${labels.openPayment}</a>`),
    ),
    ...cases.map((each) => caseCard(context, each, { linked: true })),
  ];
  const content = html`${outcomeBanner(outcome)}
  ${cards.length === 0 ? html`<p class="card empty">${labels.noReviews}</p>` : html`<section id="attention">${cards}</section>`}
  ${pager(labels, {}, context.req.query("cursor"), page.next)}`;
  return framed(context, { section: "needsReview", status: outcome?.status, title: labels.needsReview, content });
}
