import { dayOf } from "../base/days.ts";
import { newId } from "../base/ids.ts";
import { formatMoney } from "../base/money.ts";
import { DAY } from "../base/time.ts";
import { isAttempt } from "./charges.ts";
import type { Outcome } from "./gateway.ts";
import { byId, newOperation, replaced, withOperation } from "./operations.ts";
import { applyFinding } from "./outcome.ts";
import type { OperationRecord, PaymentRecord } from "./records.ts";
import { withReview, withoutReviews } from "./reviews.ts";
import type { StatementLine } from "./statement.ts";
import { flagLate } from "./strays.ts";

// What a line of the statement, or the lack of one, means for the payments of a reference.

export interface Subject {
  readonly paymentId: string;
  readonly operationId: string;
  readonly now: number;
}

type Payments = readonly PaymentRecord[];

/** A transfer takes a business day, and the longest run of bank holidays is about a week. */
export const CREDIT_PATIENCE_MS: number = 7 * DAY;

const LAPSED: Outcome = {
  state: "failed",
  reason: {
    code: "deadline_passed",
    message: "The statement shows no transfer of the amount by the deadline.",
    text: { bg: "Преводът не пристигна в срок.", en: "The transfer did not arrive in time." },
  },
};

/** Puts a line that cannot be booked before a person. `why` goes on from "The statement's line …". */
export function flagLine(payments: Payments, subject: Subject, line: StatementLine, why: string): Payments {
  const { paymentId, operationId, now } = subject;
  const money = line.amount === null ? "an unreadable amount" : formatMoney(line.amount, line.currency);
  const direction = line.direction === "unknown" ? "" : ` ${line.direction}`;
  const message = `The statement's line ${line.id} (${money}${direction}, ${line.day}) ${why}`;
  const concern = { code: "money_unmatched", operationId, message } as const;
  return replaced(payments, withReview(byId(payments, paymentId), concern, now));
}

/** A person who records a success over an unmatched line has given that line to the operation. */
function hasItsLine({ reviews }: PaymentRecord, { id, booked, settledBy, state }: OperationRecord): boolean {
  const flagged = reviews.some(({ code, operationId }) => code === "money_unmatched" && operationId === id);
  return booked || (state === "succeeded" && settledBy === "person" && flagged);
}

function objectionTo(line: StatementLine, payment: PaymentRecord, operation: OperationRecord): string | undefined {
  const { kind, state, amount, currency } = operation;
  const exact = line.amount === amount && line.currency === currency;
  const check = "Check it with the bank.";
  if (line.direction !== (isAttempt(operation) ? "credit" : "debit")) {
    return `names this ${kind}, but does not go its way: the money may have been returned. ${check}`;
  }
  if (hasItsLine(payment, operation)) return isAttempt(operation) ? undefined : `repeats this ${kind}. ${check}`;
  // Another amount cannot be added to a success that has no line yet: it may be that very money.
  if (exact || (isAttempt(operation) && state !== "succeeded")) return undefined;
  return `names this ${kind}, which is for ${formatMoney(amount, currency)}. ${check}`;
}

function settle(payments: Payments, subject: Subject, outcome: Outcome): Payments {
  // A reference lives on in a payer's saved transfers, so its number is never freed.
  return applyFinding(payments, { ...subject, outcome, source: "statement", numbers: undefined });
}

function succeed(payments: Payments, subject: Subject, payer: OperationRecord["payer"]): Payments {
  const { paymentId, operationId, now } = subject;
  // The line also ends any doubt about an operation that had succeeded before it came.
  const marked = withoutReviews(
    withOperation(byId(payments, paymentId), operationId, { booked: true, payer }),
    (review) => review.code === "outcome_unknown" && review.operationId === operationId,
    { now, note: "The statement shows the money." },
  );
  return settle(replaced(payments, marked), subject, { state: "succeeded" });
}

/** Books a line that names one operation. Money that the attempt did not ask for becomes a charge of its own. */
export function bookLine(payments: Payments, subject: Subject, line: StatementLine, keepPayerMs: number): Payments {
  const { paymentId, operationId, now } = subject;
  const payment = byId(payments, paymentId);
  const operation = byId(payment.operations, operationId);
  const { amount, currency } = line;
  if (amount === null || amount === 0) return flagLine(payments, subject, line, "names this payment. Look it up.");
  const objection = objectionTo(line, payment, operation);
  if (objection !== undefined) return flagLine(payments, subject, line, objection);
  if (!isAttempt(operation)) return succeed(payments, subject, null);

  const payer = line.payer && { ...line.payer, keptUntil: now + keepPayerMs };
  if (amount === operation.amount && currency === operation.currency && !hasItsLine(payment, operation)) {
    const { state, instructions } = operation;
    const pastDeadline = state === "pending" && instructions !== null && line.day >= dayOf(instructions.deadline);
    const booked = succeed(payments, subject, payer);
    if (state !== "failed" && !pastDeadline) return booked;
    return replaced(booked, flagLate(byId(booked, paymentId), operationId, now));
  }

  const draft = { id: newId("op"), kind: "sale", amount, currency, number: null, parent: null } as const;
  const extra = { ...newOperation(draft, {}, now), gatewayReference: operation.gatewayReference };
  const added = replaced(payments, { ...payment, operations: [...payment.operations, extra] });
  const booked = succeed(added, { ...subject, operationId: extra.id }, payer);
  return operation.state === "failed" ? replaced(booked, flagLate(byId(booked, paymentId), extra.id, now)) : booked;
}

/** Success is permanent, so a charge whose credit never came stays paid, and a person has to find the money. */
export function flagUncredited(payments: Payments, { paymentId, operationId, now }: Subject): Payments {
  const payment = byId(payments, paymentId);
  const { amount, currency, gatewayReference } = byId(payment.operations, operationId);
  const message =
    `The payer's bank reported ${formatMoney(amount, currency)} as sent, but the statement shows no such credit in ` +
    `the ${CREDIT_PATIENCE_MS / DAY} days since. Look for ${gatewayReference ?? "it"} with your bank, and close this review.`;
  return replaced(payments, withReview(payment, { code: "outcome_unknown", operationId, message }, now));
}

/** Fails an attempt whose money did not come by its deadline, unless a person has yet to say whose a line is. */
export function lapse(payments: Payments, subject: Subject): Payments {
  const undecided = byId(payments, subject.paymentId).reviews.some(
    ({ code, operationId, closedAt }) =>
      code === "money_unmatched" && operationId === subject.operationId && closedAt === null,
  );
  const { state } = byId(byId(payments, subject.paymentId).operations, subject.operationId);
  if (undecided || state !== "pending") return payments;
  return settle(payments, subject, LAPSED);
}
