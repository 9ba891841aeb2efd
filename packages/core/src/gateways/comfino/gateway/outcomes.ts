import { formatMoney } from "../../../base/money.ts";
import type { GatewayOperation, Outcome, Reported } from "../../../model/gateway.ts";
import type { Details, Reason } from "../../../model/records.ts";
import type { ComfinoStatus } from "../codes.ts";

/** What Comfino said of an application. */
export interface Word extends ComfinoStatus {
  /** When it was so, in epoch milliseconds. Null for a notification that does not say. */
  readonly at: number | null;
  /** It is the order as it stands, and not a notification, which may have been overtaken. */
  readonly current: boolean;
  readonly amount: number | null;
}

const WITHDRAWN_TEXT = { bg: "Заявката за кредит е отменена.", en: "The loan application was cancelled." };

const REASONS: ReadonlyMap<string, Omit<Reason, "code">> = new Map([
  [
    "REJECTED",
    {
      message: "The lender refused the loan.",
      text: { bg: "Заявката за кредит не е одобрена.", en: "The loan application was not approved." },
    },
  ],
  ["CANCELLED", { message: "Comfino or the lender cancelled the loan.", text: WITHDRAWN_TEXT }],
  ["CANCELLED_BY_SHOP", { message: "The shop cancelled the loan.", text: WITHDRAWN_TEXT }],
  ["RESIGN", { message: "The shopper withdrew from the loan.", text: WITHDRAWN_TEXT }],
]);

function reasonOf(status: string): Reason {
  return { code: status, message: "The application has ended.", ...REASONS.get(status) };
}

export function hasEnded({ phase }: ComfinoStatus): boolean {
  return phase === "rejected" || phase === "cancelled";
}

function timed(name: "grantedAt" | "endedAt", { at }: Word): Details {
  return at === null ? {} : { [name]: String(at) };
}

/** Undefined if it cannot be told. */
function isLater({ current, at }: Word, time: string | undefined): boolean | undefined {
  if (current) return true;
  return at === null || time === undefined ? undefined : at > Number(time);
}

function granted(word: Word, { state, currency }: GatewayOperation): Outcome {
  return {
    state: "succeeded",
    // A notification has no amount. It pays without the order, which is read as soon as it can be.
    ...(word.amount === null ? { askAgain: state !== "succeeded" } : { moved: { amount: word.amount, currency } }),
    details: { ...timed("grantedAt", word), ...(word.phase === "paid_out" && { paidOut: "yes" }) },
  };
}

function ofPending(word: Word, sale: GatewayOperation): Outcome {
  switch (word.phase) {
    case "granted":
    case "paid_out":
      return granted(word, sale);
    case "rejected":
    case "cancelled":
      return {
        state: "failed",
        reason: reasonOf(word.status),
        details: { ...timed("endedAt", word), ended: word.status },
      };
    case "deciding":
    case "paying_out":
      return { state: "pending", stage: "processing", details: { submitted: "yes" } };
    case "filling":
      return { state: "pending", ...(!word.current && { details: { notified: "yes" } }) };
    case "unknown":
      return { state: "pending" };
  }
}

/** The engine lets any success override a failure, so a grant that the end has overtaken is stopped here. */
function ofFailed(word: Word, sale: GatewayOperation): Outcome {
  const { ended, endedAt } = sale.details;
  if (word.phase !== "granted" && word.phase !== "paid_out") return stillFailed(sale);
  const later = ended === undefined || isLater(word, endedAt);
  if (later === true) return granted(word, sale);
  if (later === false && word.phase === "granted") return stillFailed(sale);
  const doubt =
    `Comfino reported ${ended} and then ${word.status}, and may have paid this loan out. ` +
    `Look up the order ${sale.id} in its panel, and record the answer.`;
  return { state: "pending", doubt };
}

function endReference(saleId: string): string {
  return `${saleId}:ended`;
}

/** The engine knows the echo of a void of our own, and settles that one with it. */
function voidOf(end: Word, { id, amount, currency }: GatewayOperation, paidOut: boolean): Reported {
  const { code, message } = reasonOf(end.status);
  const reason = {
    code,
    message: paidOut ? `${message} It had been paid out: ask Comfino how to return it.` : message,
  };
  return { kind: "void", gatewayReference: endReference(id), parentId: id, amount, currency, reason };
}

function ofSucceeded(word: Word, sale: GatewayOperation, family: readonly GatewayOperation[]): Outcome {
  const end = family.find(({ kind, state }) => kind === "void" && state === "succeeded");
  if (word.phase === "paid_out" && end !== undefined) {
    const doubt = `Comfino reports a payout for the order ${sale.id}, which is cancelled. Check that the money goes back.`;
    // Comfino refuses to cancel a loan that it has paid out, but the shopper can still withdraw from it.
    if (end.gatewayReference !== endReference(sale.id)) return { state: "pending", doubt, fault: doubt };
    return sale.details.paidOut === undefined
      ? { state: "pending", doubt, doubtCode: "payment_withdrawn" }
      : granted(word, sale);
  }
  if (word.phase === "granted" || word.phase === "paid_out") return granted(word, sale);
  // Another lender may grant what the first refused, but nothing follows a cancellation.
  const isOvertaken = word.phase === "rejected" && isLater(word, sale.details.grantedAt) === false;
  const reported = !hasEnded(word) || isOvertaken ? [] : [voidOf(word, sale, sale.details.paidOut !== undefined)];
  if (word.amount === null || word.amount === sale.amount) return { state: "pending", reported };
  const doubt = `Comfino has the order ${sale.id} at ${formatMoney(word.amount, sale.currency)}. Look it up in its panel.`;
  return { state: "pending", reported, doubt };
}

/** The payout of a loan that has ended since. The shop has money that must go back, so both are booked. */
export function paidOutAndEnded(end: Word, sale: GatewayOperation): Outcome {
  const reported = [voidOf(end, { ...sale, amount: end.amount ?? sale.amount }, true)];
  return { ...granted({ ...end, phase: "paid_out" }, sale), reported };
}

/** The answer about a failed sale of which there is nothing new. It ends the engine's questions. */
export function stillFailed({ details }: GatewayOperation): Outcome {
  return { state: "failed", reason: reasonOf(details.ended ?? "ended") };
}

export function outcomeOfSale(word: Word, sale: GatewayOperation, family: readonly GatewayOperation[]): Outcome {
  if (sale.state === "succeeded") return ofSucceeded(word, sale, family);
  return sale.state === "failed" ? ofFailed(word, sale) : ofPending(word, sale);
}
