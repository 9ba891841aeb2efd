import type { Desk } from "@stotinka/core/internal/office";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import type { Session } from "../session.ts";
import { facts, indented } from "../terminal/layout.ts";
import { atDesk, type DeskOptions, requireDatabase } from "./open.ts";
import { type PagingOptions, readPages } from "./paging.ts";

export interface ReviewsOptions extends DeskOptions, PagingOptions {
  readonly check?: boolean;
}

type Review = Awaited<ReturnType<Desk["detail"]>>["reviews"][number];

export function reviewLines(review: Review, payment?: string): string[] {
  return [
    `${review.title} (${review.code})`,
    ...indented(
      facts({
        Payment: payment,
        Opened: review.openedAt.text,
        Amount: review.amount?.text,
        "At the gateway": review.gatewayReference,
        "What happened": review.explanation,
        "What to do": review.advice,
        Details: review.details,
      }),
    ),
  ];
}

export async function listReviews(session: Session, options: ReviewsOptions): Promise<ExitCode> {
  const [{ count, text }, { items, next }] = await atDesk(requireDatabase(session), options, (desk) =>
    Promise.all([desk.count(), readPages(options, desk.reviews)]),
  );
  const lines = items.flatMap((review) => [
    ...reviewLines(review, `${review.payment.id}, for ${review.payment.reference}`),
    "",
  ]);
  session.output.result({ count, reviews: items, next }, [...lines, text]);
  if (next !== null) session.output.note(`There are more: add --cursor ${next}`);
  if (count > 0) session.output.note("Act on them in the shop's admin, so that the order follows.");
  return options.check === true && count > 0 ? EXIT.no : EXIT.ok;
}
