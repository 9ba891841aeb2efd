import { byId } from "./operations.ts";
import type { OperationKind, OperationRecord, PaymentRecord, ReviewCode } from "./records.ts";

/** An attempt that succeeded, with what has become of its money since. */
export interface Charge {
  /** The attempt's id, which `operation` takes. */
  readonly id: string;
  readonly amount: number;
  readonly currency: string;
  /** Authorised, and not voided. 0 after any capture, though some gateways let the rest be captured too. */
  readonly held: number;
  readonly captured: number;
  readonly refunded: number;
  /** What the shopper's bank took back, less what it returned. */
  readonly chargedBack: number;
  /** An open review says that no order has this money. */
  readonly stray: boolean;
  /** No order should take it: all of it, or a part of stray money, has gone back or may yet. */
  readonly returning: boolean;
}

export const STRAY_CODES: readonly ReviewCode[] = [
  "paid_twice",
  "paid_after_cancel",
  "paid_late",
  "amount_mismatch",
  "order_refused",
];

export function isAttempt(operation: Pick<OperationRecord, "kind">): boolean {
  return operation.kind === "sale" || operation.kind === "authorize" || operation.kind === "register";
}

/** The sum of what really moved. */
export function sumSucceeded(operations: readonly OperationRecord[], ...kinds: OperationKind[]): number {
  return operations
    .filter(({ state, kind }) => state === "succeeded" && kinds.includes(kind))
    .reduce((sum, { amount }) => sum + amount, 0);
}

/** Sales and captures. A sale that was voided never reached the merchant. */
export function sumCaptured(operations: readonly OperationRecord[]): number {
  const sales = new Set<string | null>(operations.filter(({ kind }) => kind === "sale").map(({ id }) => id));
  const ofSales = operations.filter(({ parentId }) => sales.has(parentId));
  return Math.max(0, sumSucceeded(operations, "sale", "capture") - sumSucceeded(ofSales, "void"));
}

export function sumChargedBack(operations: readonly OperationRecord[]): number {
  return Math.max(0, sumSucceeded(operations, "chargeback") - sumSucceeded(operations, "chargeback_reversal"));
}

/** An operation and all that follows from it. */
export function familyOf<Item extends Pick<OperationRecord, "id" | "parentId">>(
  payment: { readonly operations: readonly Item[] },
  operationId: string,
): Item[] {
  const ids = new Set<string | null>([operationId]);
  // A parent is always older than its follow-ups, so one pass is enough.
  for (const { id, parentId } of payment.operations) if (ids.has(parentId)) ids.add(id);
  return payment.operations.filter(({ id }) => ids.has(id));
}

/** The attempt that an operation is or follows from. */
export function attemptOf(payment: PaymentRecord, operationId: string): OperationRecord {
  const operation = byId(payment.operations, operationId);
  return operation.parentId === null ? operation : attemptOf(payment, operation.parentId);
}

/** The open reasons why no order has a charge's money. */
export function strayCodesOf(payment: PaymentRecord, chargeId: string): ReviewCode[] {
  return payment.reviews
    .filter(
      ({ closedAt, operationId, code }) => closedAt === null && operationId === chargeId && STRAY_CODES.includes(code),
    )
    .map(({ code }) => code);
}

export function chargesOf(payment: PaymentRecord): Charge[] {
  return payment.operations
    .filter((operation) => isAttempt(operation) && operation.kind !== "register" && operation.state === "succeeded")
    .map(({ id, kind, amount, currency }) => {
      const family = familyOf(payment, id);
      const isHold = kind === "authorize" && sumSucceeded(family, "capture") === 0;
      const [captured, chargedBack] = [sumCaptured(family), sumChargedBack(family)];
      const stray = strayCodesOf(payment, id).length > 0;
      const back = family
        .filter((each) => (each.kind === "void" || each.kind === "refund") && each.state !== "failed")
        .reduce((sum, each) => sum + each.amount, 0);
      return {
        id,
        amount,
        currency,
        held: isHold ? Math.max(0, amount - sumSucceeded(family, "void")) : 0,
        captured,
        refunded: sumSucceeded(family, "refund"),
        chargedBack,
        stray,
        // What a refund in the gateway's portal leaves has no review, so it must still reach its order.
        returning: back > 0 && (stray || back >= (captured > 0 ? captured : amount)),
      };
    });
}

/** Whether some of the shopper's money is still held or kept. */
export function holdsMoney(charge: Charge): boolean {
  return charge.held > 0 || charge.captured > charge.refunded + charge.chargedBack;
}

/** The charges that pay what was asked. One for another amount never does. */
export function matchingCharges(payment: PaymentRecord): Charge[] {
  return chargesOf(payment).filter(
    ({ amount, currency }) => amount === payment.amount && currency === payment.currency,
  );
}

/** The charge that pays for the order, if there is one. */
export function keptCharge(payment: PaymentRecord): Charge | undefined {
  return matchingCharges(payment).find((charge) => holdsMoney(charge) && !charge.stray);
}
