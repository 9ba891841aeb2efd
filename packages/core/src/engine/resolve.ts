import { z } from "zod";
import { StotinkaError } from "../base/errors.ts";
import { labelSchema, parse, proseSchema } from "../base/parse.ts";
import type { Outcome } from "../model/gateway.ts";
import { byId } from "../model/operations.ts";
import { applyFinding } from "../model/outcome.ts";
import type { Payment } from "../model/payment.ts";
import type { OperationRecord, PaymentRecord, ReviewCode, ReviewRecord } from "../model/records.ts";
import { withoutReviews } from "../model/reviews.ts";
import { findGateway } from "./accounts.ts";
import { change, edit } from "./change.ts";
import type { Engine } from "./engine.ts";
import { present, requirePayment } from "./load.ts";

export interface ResolveInput {
  readonly code: ReviewCode;
  /** What was done about it. */
  readonly note: string;
  /** Picks one review where several have this code. Default: all of them. */
  readonly operation?: string | undefined;
  /** What the bank said about the review's operation. It counts as the gateway's word would. */
  readonly outcome?: "succeeded" | "failed" | undefined;
  /** Who resolved it. */
  readonly by?: string | undefined;
}

const inputSchema = z.strictObject({
  code: labelSchema,
  note: proseSchema(2000).refine((note) => note !== "", "must say what was done"),
  operation: labelSchema.optional(),
  outcome: z.enum(["succeeded", "failed"]).optional(),
  by: labelSchema.default("shop"),
});

const OUTCOMES: Record<"succeeded" | "failed", Outcome> = {
  succeeded: { state: "succeeded" },
  failed: { state: "failed", reason: { code: "recorded", message: "A person recorded that it did not go through." } },
};

/** The operation that a recorded outcome is about. */
function subjectOf(payment: PaymentRecord, reviews: readonly ReviewRecord[], outcome: string): OperationRecord {
  if (new Set(reviews.map(({ operationId }) => operationId)).size > 1) {
    throw new StotinkaError("operation_required", "several reviews have this code. Set `operation` to pick one.");
  }
  const operation = payment.operations.find(({ id }) => id === reviews[0]?.operationId);
  if (operation === undefined || (operation.state === "succeeded" && outcome === "failed")) {
    throw new StotinkaError("invalid_state", "no open review has an operation that can take this `outcome`.");
  }
  return operation;
}

/** Whether closing this review with no outcome would leave a payment `processing` with nothing left to end it. */
function isLastResort(payment: PaymentRecord, { code, operationId, closedAt }: ReviewRecord): boolean {
  const operation = payment.operations.find(({ id }) => id === operationId);
  if (closedAt !== null || operation?.stage !== "processing") return false;
  return code === "account_changed" || (code === "outcome_unknown" && operation.dueAt === null);
}

export async function resolve(engine: Engine, id: string, raw: ResolveInput): Promise<Payment> {
  const { code, note, operation, outcome, by } = parse(inputSchema, raw, "invalid_input", "resolve");
  const loaded = await requirePayment(engine, id);
  // An account that fails to load is itself a cause of reviews, so it must not keep a person from closing them.
  const numbers = (await findGateway(engine, loaded.payment).catch(() => undefined))?.capabilities.numbers;
  const applies = (review: ReviewRecord): boolean =>
    review.code === code && (operation === undefined || review.operationId === operation);

  const { payments } = await change(engine, loaded.referenceId, (draft) => {
    const { now } = draft;
    const payment = byId(draft.payments, id);
    const reviews = payment.reviews.filter(applies);
    if (reviews.length === 0) throw new StotinkaError("not_found", `${id} has no such review. See its \`reviews\`.`);
    if (outcome === undefined && reviews.some((review) => isLastResort(payment, review))) {
      throw new StotinkaError(
        "invalid_input",
        "resolve.outcome: say whether the money came, or the order waits for ever.",
      );
    }
    edit(draft, id, (each) => withoutReviews(each, applies, { now, note, by }));
    if (outcome === undefined) return;

    const open = reviews.filter(({ closedAt }) => closedAt === null);
    const operationId = subjectOf(payment, open.length > 0 ? open : reviews.slice(-1), outcome).id;
    const finding = { paymentId: id, operationId, outcome: OUTCOMES[outcome], source: "person", numbers, now } as const;
    draft.payments = applyFinding(draft.payments, finding);
  });
  return present(engine, byId(payments, id));
}
