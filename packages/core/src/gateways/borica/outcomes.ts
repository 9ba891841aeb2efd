import { formatMoney } from "../../base/money.ts";
import { HOUR, MINUTE } from "../../base/time.ts";
import type { GatewayCall, Outcome } from "../../model/gateway.ts";
import type { Details, OperationKind, Reason } from "../../model/records.ts";
import { SHOPPER_TEXTS } from "../../model/shopper-texts.ts";
import { MAX_TIMEOUT_MS } from "./options.ts";
import type { BoricaReply } from "./replies.ts";

/** A request may arrive up to 15 minutes after it was signed, and its result can change for 16 more. */
const DEADLINE_MS = 31 * MINUTE;

/** How far back a status check sees. */
export const STATUS_REACH_MS: number = 24 * HOUR;

/** These wait for the shopper, so past the deadline they mean that the shopper left. -31 waits for the issuer. */
const ABANDONED: ReadonlySet<string> = new Set(["-33", "-39", "-40"]);

const PENDING: Outcome = { state: "pending" };

type Subject = Pick<GatewayCall, "operation" | "parent" | "now">;

export function isAttempt(kind: OperationKind): kind is "sale" | "authorize" {
  return kind === "sale" || kind === "authorize";
}

function reasonOf({ code, message, text }: BoricaReply, { operation }: Subject): Reason {
  return isAttempt(operation.kind) ? { code, message, text } : { code, message };
}

function faultOf({ code, message }: BoricaReply, request: string): string {
  return `BORICA refused the ${request} request with RC ${code}. ${message}`;
}

function doubt(reply: BoricaReply, what: string): Outcome {
  return { state: "pending", doubt: `${what} Look up order ${reply.order} in BORICA's Merchant Portal.` };
}

function approval(reply: BoricaReply, { operation, parent }: Subject): Outcome {
  const { amount, currency, rrn, intRef } = reply;
  if (amount === null || currency === null) return doubt(reply, "BORICA approved it without saying for how much.");
  const details: Details = { ...(rrn !== null && { rrn }), ...(intRef !== null && { intRef }) };
  if (isAttempt(operation.kind)) return { state: "succeeded", moved: { amount, currency }, details };
  // BORICA's own plugin reads a refund's AMOUNT as what remains charged; no signed sample settles it.
  const remains = operation.kind === "refund" && parent !== null && amount === parent.amount - operation.amount;
  if (currency === operation.currency && (amount === operation.amount || remains))
    return { state: "succeeded", details };
  const asked = formatMoney(operation.amount, operation.currency);
  return doubt(reply, `BORICA approved a ${operation.kind} of ${asked}, but reports ${formatMoney(amount, currency)}.`);
}

/** What the reply to the operation's own request means: a browser's return, or the answer to a follow-up. */
export function outcomeOfReply(reply: BoricaReply, subject: Subject): Outcome {
  const { kind } = subject.operation;
  const reason = reasonOf(reply, subject);
  const open: Outcome = isAttempt(kind)
    ? { state: "pending", stage: "declined", reason }
    : { state: "pending", reason };
  switch (reply.result) {
    case "approved":
      return approval(reply, subject);
    case "declined":
      return { state: "failed", reason };
    case "shopper":
      return open;
    case "refused":
      return { ...open, fault: faultOf(reply, kind) };
    case "running":
    case "absent":
    case "unknown":
      return isAttempt(kind) ? PENDING : open;
  }
}

function lapse(reply: BoricaReply, subject: Subject, message: string): Reason {
  return reasonOf({ ...reply, message, text: SHOPPER_TEXTS.timedOut }, subject);
}

/** What a status reply means. `questionNonce` is the status request's own NONCE. */
export function outcomeOfStatus(reply: BoricaReply, subject: Subject, questionNonce: string): Outcome {
  const { operation, now } = subject;
  const own = reply.nonce === operation.lookup;
  if (!own && reply.nonce !== questionNonce) {
    return doubt(reply, "BORICA has another transaction under this number. If the terminal is shared, set orderRange.");
  }
  const age = now - operation.sentAt;
  // The question itself takes time: one that lands after the 24 hours finds nothing, even of a payment that was made.
  const conclusive = age >= DEADLINE_MS && age + MAX_TIMEOUT_MS <= STATUS_REACH_MS;
  const failed: Outcome = { state: "failed", reason: reasonOf(reply, subject) };
  switch (reply.result) {
    case "approved":
    case "declined":
      return outcomeOfReply(reply, subject);
    case "shopper":
      return conclusive ? failed : outcomeOfReply(reply, subject);
    case "refused":
      if (!own) return { state: "pending", fault: faultOf(reply, "status") };
      return conclusive ? failed : outcomeOfReply(reply, subject);
    case "absent":
      // -24 also comes back before the shopper has reached the gateway, so it proves nothing until the deadline.
      if (!conclusive) return PENDING;
      return { state: "failed", neverArrived: true, reason: lapse(reply, subject, "It never reached BORICA.") };
    case "running":
      if (!conclusive || !ABANDONED.has(reply.code)) return PENDING;
      return { state: "failed", reason: lapse(reply, subject, "The shopper did not finish in time.") };
    case "unknown":
      // Something under this ORDER was approved, but a duplicate echoes the NONCE of the repeat, not of the original.
      if (reply.action !== "1" || reply.code !== "00") return PENDING;
      return doubt(reply, "BORICA reports only a duplicate of an approved transaction, which may be another's.");
  }
}
