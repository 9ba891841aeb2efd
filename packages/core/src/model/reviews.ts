import { newId } from "../base/ids.ts";
import type { PaymentRecord, ReviewCode, ReviewRecord } from "./records.ts";

export interface Concern {
  readonly code: ReviewCode;
  readonly operationId: string | null;
  readonly message: string;
}

/** Opens a review, unless it is open already or a person has closed the very same one. */
export function withReview(payment: PaymentRecord, concern: Concern, now: number): PaymentRecord {
  // Each line of a statement is other money, so one open review does not stand for the next.
  const oneForAll = concern.code !== "money_unmatched";
  const known = payment.reviews.some(
    ({ code, operationId, message, closedAt, closedBy }) =>
      code === concern.code &&
      operationId === concern.operationId &&
      (message === concern.message ? closedAt === null || closedBy !== null : closedAt === null && oneForAll),
  );
  if (known) return payment;
  const review = { ...concern, id: newId("rev"), openedAt: now, closedAt: null, closedBy: null, note: null };
  return { ...payment, reviews: [...payment.reviews, review] };
}

/** Closes the open reviews that `applies` picks. Without `by`, it is because their cause went away. */
export function withoutReviews(
  payment: PaymentRecord,
  applies: (review: ReviewRecord) => boolean,
  closing: { readonly now: number; readonly note: string; readonly by?: string },
): PaymentRecord {
  const closes = (review: ReviewRecord): boolean => review.closedAt === null && applies(review);
  if (!payment.reviews.some(closes)) return payment;
  const closed = { closedAt: closing.now, closedBy: closing.by ?? null, note: closing.note };
  return { ...payment, reviews: payment.reviews.map((review) => (closes(review) ? { ...review, ...closed } : review)) };
}
