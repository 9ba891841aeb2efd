import type { ReviewCode } from "@stotinka/core";
import type { Evidence, Fault, LedgerOperation, LedgerPayment } from "./evidence.ts";

interface Case {
  readonly payment: LedgerPayment;
  readonly operation: LedgerOperation | undefined;
  readonly chargesOfReference: number;
  readonly isUnknowable: boolean;
}

/** What must be so for a review to be worth a person's time. The codes that are not here need a person by nature. */
const GROUNDS: Readonly<Partial<Record<ReviewCode, (facts: Case) => boolean>>> = {
  outcome_unknown: ({ isUnknowable }) => isUnknowable,
  // When all is quiet, the shop and its accounts work.
  order_not_updated: () => false,
  account_changed: () => false,
  paid_twice: ({ chargesOfReference }) => chargesOfReference > 1,
  amount_mismatch: ({ payment, operation }) =>
    operation?.amount !== payment.amount || operation.currency !== payment.currency,
  operation_failed: ({ operation }) => operation?.state === "failed",
};

/** When the gateway could have told us, no person was needed. */
export function noNeedlessReview({ payments, unknowable }: Evidence): Fault[] {
  const excused = new Set<string | null>(unknowable);
  const charges = new Map<string, number>();
  for (const each of payments) charges.set(each.reference, (charges.get(each.reference) ?? 0) + each.charges.length);
  return payments.flatMap((payment) =>
    payment.reviews.flatMap(({ code, operationId }) => {
      const { reference, operations } = payment;
      const operation = operations.find(({ id }) => id === operationId);
      const facts = { chargesOfReference: charges.get(reference) ?? 0, isUnknowable: excused.has(operationId) };
      if (GROUNDS[code]?.({ payment, operation, ...facts }) !== false) return [];
      return { reference, message: `The review ${code} of ${operationId ?? payment.id} should need no person.` };
    }),
  );
}
