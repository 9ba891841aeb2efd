import { STRAY_CODES, attemptOf, chargesOf, holdsMoney } from "../model/charges.ts";
import { possibleFollowUps } from "../model/follow-up.ts";
import type { Gateway } from "../model/gateway.ts";
import type { FollowUpKind, OperationRecord, PaymentRecord, ReviewCode, ReviewRecord } from "../model/records.ts";
import type { KnownAdmin } from "./admin.ts";
import type { Action } from "./browser/views.ts";

// What can be done about a payment now. The same answer draws the buttons and admits the request.

export interface MoneyMove {
  readonly type: FollowUpKind | "send_back";
  /** The charge. */
  readonly target: string;
  readonly kind: FollowUpKind;
  readonly amount: number;
  readonly currency: string;
  readonly partial: boolean;
  readonly oneTry: boolean;
}

export interface ReviewMove {
  readonly type: "apply" | "record_yes" | "record_no" | "close";
  readonly target: string;
  readonly review: ReviewRecord;
}

export type Move = MoneyMove | ReviewMove | { readonly type: "ask"; readonly target: string };

export interface Situation {
  readonly payment: PaymentRecord;
  /** Absent once the account is gone. */
  readonly gateway: Gateway | undefined;
  readonly now: number;
}

const IN_DOUBT: readonly ReviewCode[] = ["outcome_unknown", "account_changed"];
/** An order may yet take such money. It never takes a surplus or another amount. */
const AWAITING_ORDER: readonly ReviewCode[] = ["order_refused", "paid_after_cancel", "paid_late"];

export function idOf({ type, target }: Move): string {
  return `${type}:${target}`;
}

export function mayDo({ may, strayOnly }: KnownAdmin, type: Action["type"]): boolean {
  if (strayOnly && (type === "capture" || type === "void" || type === "refund")) return false;
  return may.includes(type === "refund" || type === "send_back" ? "refund" : "act");
}

/** Stray money can only go back, and as a whole. */
function chargeMoves({ payment, gateway, now }: Situation, chargeId: string): MoneyMove[] {
  const charge = chargesOf(payment).find(({ id }) => id === chargeId);
  if (charge === undefined || gateway === undefined) return [];
  const moves = possibleFollowUps(payment, chargeId, gateway, now).map((possible): MoneyMove => ({
    ...possible,
    type: possible.kind,
    target: chargeId,
    currency: charge.currency,
  }));
  if (!charge.stray) return moves;
  const back = moves.find(({ kind }) => kind === "refund") ?? moves.find(({ kind }) => kind === "void");
  return back === undefined ? [] : [{ ...back, type: "send_back", partial: false }];
}

/** The operations that the gateway can still be asked about. */
export function askable({ payment, gateway, now }: Situation): OperationRecord[] {
  if (gateway === undefined) return [];
  const { askForMs } = gateway.capabilities;
  return payment.operations.filter(
    ({ state, sentAt }) => state === "pending" && sentAt !== null && now < sentAt + askForMs,
  );
}

export function subjectOf({ operations }: PaymentRecord, review: ReviewRecord): OperationRecord | undefined {
  return operations.find(({ id }) => id === review.operationId);
}

export function paymentMoves(situation: Situation): Move[] {
  const { payment } = situation;
  return [
    ...chargesOf(payment).flatMap(({ id, stray }) => (stray ? [] : chargeMoves(situation, id))),
    ...(askable(situation).length > 0 ? [{ type: "ask", target: payment.id } as const] : []),
  ];
}

function moneyMoves(situation: Situation, code: ReviewCode, subject: OperationRecord): MoneyMove[] {
  const moves = chargeMoves(situation, attemptOf(situation.payment, subject.id).id);
  if (STRAY_CODES.includes(code)) return moves.filter(({ type }) => type === "send_back");
  if (code === "operation_failed") return moves.filter(({ kind }) => kind === subject.kind);
  return code === "hold_expiring" ? moves : [];
}

/** The likeliest first. */
export function reviewMoves(situation: Situation, review: ReviewRecord): Move[] {
  if (review.closedAt !== null) return [];
  const { payment } = situation;
  const { code, id: target } = review;
  const subject = subjectOf(payment, review);
  const when = (offered: boolean, type: ReviewMove["type"]): Move[] => (offered ? [{ type, target, review }] : []);
  const charge = chargesOf(payment).find(({ id }) => id === subject?.id);
  const awaitsOrder = AWAITING_ORDER.includes(code) && charge !== undefined && holdsMoney(charge) && !charge.returning;
  const inDoubt = IN_DOUBT.includes(code);
  const canAsk = inDoubt && askable(situation).some(({ id }) => id === subject?.id);
  const unproven = subject !== undefined && subject.sentAt !== null && subject.state !== "succeeded";
  return [
    ...(canAsk ? [{ type: "ask", target: payment.id } as const] : []),
    ...when(awaitsOrder || code === "order_not_updated", "apply"),
    ...(subject === undefined ? [] : moneyMoves(situation, code, subject)),
    ...when(unproven && (inDoubt || code === "money_unmatched"), "record_yes"),
    ...when(unproven && inDoubt && subject.state === "pending", "record_no"),
    // With no verdict on a transfer that is under way, its order would wait for ever.
    ...when(!inDoubt || subject?.stage !== "processing", "close"),
  ];
}
