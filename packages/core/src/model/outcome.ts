import { formatMoney } from "../base/money.ts";
import { isAttempt, sumSucceeded } from "./charges.ts";
import type { NumberRules, Outcome, Reported } from "./gateway.ts";
import { LATE_PART, byId, replaced, withOperation } from "./operations.ts";
import type { OperationRecord, PaymentRecord, ReviewCode, ReviewRecord } from "./records.ts";
import { flagReported, operationFor } from "./reported.ts";
import { withReview, withoutReviews } from "./reviews.ts";
import { clearReturnedStrays, flagStrays } from "./strays.ts";

/** An outcome, with what it is about and how it became known. */
export interface Finding {
  readonly paymentId: string;
  readonly operationId: string;
  readonly outcome: Outcome;
  readonly source: NonNullable<OperationRecord["settledBy"]>;
  /** Unknown once the account is gone. The operation's number is then never used again. */
  readonly numbers: NumberRules | undefined;
  readonly now: number;
}

type Pending = Extract<Outcome, { state: "pending" }>;
type Final = Exclude<Outcome, Pending>;

function codeOf(outcome: Outcome): ReviewCode {
  return (outcome.state === "pending" ? outcome.doubtCode : undefined) ?? "outcome_unknown";
}

function stillPending(payment: PaymentRecord, finding: Finding, outcome: Pending): PaymentRecord {
  const { id, stage, reason, details, approvalUrl } = byId(payment.operations, finding.operationId);
  // A shopper who was declined can press Back and carry on, so a new return without a verdict lifts the old one.
  const lifted = stage === "declined" && finding.source === "return";
  const next = withOperation(payment, id, {
    stage: outcome.stage ?? (lifted ? null : stage),
    reason: outcome.reason ?? reason,
    approvalUrl: outcome.approvalUrl ?? approvalUrl,
    details: { ...details, ...outcome.details },
  });
  if (outcome.doubt === undefined) return next;
  return withReview(next, { code: codeOf(outcome), operationId: id, message: outcome.doubt }, finding.now);
}

function settled(payment: PaymentRecord, finding: Finding, outcome: Final): PaymentRecord {
  const { now, numbers, source } = finding;
  const { id, state, key, details, sentAt, number } = byId(payment.operations, finding.operationId);
  const isLatePart =
    state === "failed" && key !== null && payment.operations.filter((each) => each.key === key).length > 1;
  const next = withOperation(payment, id, {
    state: outcome.state,
    ...(outcome.state === "succeeded"
      ? { ...outcome.moved, reason: isLatePart ? LATE_PART : null, neverArrived: false }
      : { reason: outcome.reason, neverArrived: outcome.neverArrived ?? false }),
    details: { ...details, ...outcome.details },
    numberFreeAt: numbers === undefined || number === null ? null : (sentAt ?? now) + numbers.keepMs[outcome.state],
    stage: null,
    link: null,
    approvalUrl: null,
    settledBy: source,
    settledAt: now,
    dueAt: null,
  });
  return withoutReviews(
    next,
    ({ code, operationId }) =>
      operationId === id && ["outcome_unknown", "account_changed", "operation_failed"].includes(code),
    { now, note: `The operation ${outcome.state}.` },
  );
}

function afterFailedFollowUp(payment: PaymentRecord, operation: OperationRecord, now: number): PaymentRecord {
  // A reservation that lapsed was never asked of the gateway, so nobody is waiting for its money.
  if (operation.sentAt === null) return payment;
  const what = `The ${operation.kind} of ${formatMoney(operation.amount, operation.currency)}`;
  const message = `${what} failed: ${operation.reason?.message ?? "no reason was given"}`;
  return withReview(payment, { code: "operation_failed", operationId: operation.id, message }, now);
}

function describeMismatch(payment: PaymentRecord, asked: OperationRecord, done: OperationRecord): string | undefined {
  const { kind, amount, currency, parentId } = done;
  if (amount !== asked.amount || currency !== asked.currency) {
    return `The ${kind} moved ${formatMoney(amount, currency)} where ${formatMoney(asked.amount, asked.currency)} was asked.`;
  }
  // A failure frees its amount for another try, and can still turn into a success.
  const siblings = payment.operations.filter((each) => each.parentId === parentId);
  const total = sumSucceeded(siblings, "capture", "void", "refund");
  const parent = payment.operations.find(({ id }) => id === parentId);
  if (parent === undefined || total <= parent.amount) return undefined;
  return (
    `With this late ${kind}, ${formatMoney(total, currency)} has moved against a ${parent.kind} of ` +
    `${formatMoney(parent.amount, currency)}. Check it with the bank.`
  );
}

function afterFollowUp(payment: PaymentRecord, asked: OperationRecord, now: number): PaymentRecord {
  const done = byId(payment.operations, asked.id);
  if (done.kind === "chargeback" || done.kind === "chargeback_reversal") return clearReturnedStrays(payment, now);
  const madeGood = ({ code, operationId }: ReviewRecord): boolean => {
    if (code === "hold_expiring") return operationId === done.parentId;
    if (code !== "operation_failed" || operationId === null) return false;
    const failed = byId(payment.operations, operationId);
    return failed.parentId === done.parentId && done.amount >= failed.amount;
  };
  const next = clearReturnedStrays(withoutReviews(payment, madeGood, { now, note: `A ${done.kind} succeeded.` }), now);
  const message = describeMismatch(payment, asked, done);
  if (message === undefined) return next;
  return withReview(next, { code: "amount_mismatch", operationId: done.id, message }, now);
}

/** Why a later word cannot be squared with a settled operation. */
function describeConflict(operation: OperationRecord, outcome: Outcome): string | undefined {
  const { kind, state, amount, currency, settledBy } = operation;
  if (outcome.state === "pending") return outcome.doubt;
  if (state !== "succeeded") return undefined;
  const who = settledBy === "person" ? "A person recorded" : "The ledger has";
  const recorded = `${who} a ${kind} of ${formatMoney(amount, currency)}, but the gateway reports`;
  if (outcome.state === "failed") {
    // The gateway's own failure may be older than its success.
    return settledBy === "person" ? `${recorded} that it failed. Check it with the bank.` : undefined;
  }
  const { moved = operation } = outcome;
  if (moved.amount === amount && moved.currency === currency) return undefined;
  return `${recorded} ${formatMoney(moved.amount, moved.currency)}. Check it with the bank.`;
}

function alreadySettled(payment: PaymentRecord, operation: OperationRecord, { outcome, now }: Finding): PaymentRecord {
  const { id, details } = operation;
  const message = describeConflict(operation, outcome);
  // A success that a person recorded lacks the gateway's references, which a refund needs.
  const next =
    outcome.state === "succeeded"
      ? withOperation(payment, id, { details: { ...outcome.details, ...details } })
      : payment;
  return message === undefined ? next : withReview(next, { code: codeOf(outcome), operationId: id, message }, now);
}

/** Success is permanent, and only success overrides failure. */
function applyOutcome(payments: readonly PaymentRecord[], finding: Finding): readonly PaymentRecord[] {
  const { outcome, now } = finding;
  const payment = byId(payments, finding.paymentId);
  const before = byId(payment.operations, finding.operationId);
  if (before.state === "succeeded" || (before.state === "failed" && outcome.state !== "succeeded")) {
    return replaced(payments, alreadySettled(payment, before, finding));
  }
  if (outcome.state === "pending") return replaced(payments, stillPending(payment, finding, outcome));

  const next = settled(payment, finding, outcome);
  if (isAttempt(before)) {
    const all = replaced(payments, next);
    const isCharge = outcome.state === "succeeded" && before.kind !== "register";
    return isCharge ? flagStrays(all, payment.id, before.id, now) : all;
  }
  if (outcome.state === "succeeded") return replaced(payments, afterFollowUp(next, before, now));
  if (finding.source === "person") return replaced(payments, next);
  return replaced(payments, afterFailedFollowUp(next, byId(next.operations, before.id), now));
}

function applyReport(payments: readonly PaymentRecord[], finding: Finding, report: Reported): readonly PaymentRecord[] {
  const payment = byId(payments, finding.paymentId);
  const operation = operationFor(payment, report, finding.now);
  if (operation === undefined) return payments;
  const known = payment.operations.includes(operation);
  const added = known ? payment : { ...payment, operations: [...payment.operations, operation] };
  const outcome = { state: "succeeded", moved: { amount: report.amount, currency: report.currency } } as const;
  const next = applyOutcome(replaced(payments, added), { ...finding, operationId: operation.id, outcome });
  const { reason } = report;
  const explained = withOperation(byId(next, payment.id), operation.id, reason === undefined ? {} : { reason });
  return replaced(next, flagReported(explained, operation.id, report, finding.now));
}

/** What a finding means for the payments of one reference: for its own operation, and for all that it reports. */
export function applyFinding(payments: readonly PaymentRecord[], finding: Finding): readonly PaymentRecord[] {
  const reports = finding.outcome.reported ?? [];
  return reports.reduce((all, report) => applyReport(all, finding, report), applyOutcome(payments, finding));
}
