import { formatAmount } from "./amount.ts";
import { ACTION, messageOf, RC, type Refusal, type Result } from "./codes.ts";
import { sofiaTimestamp, utcTimestamp } from "./timestamp.ts";
import type { Transaction } from "./transactions.ts";
import { TRTYPES, type Fields } from "./types.ts";

// prettier-ignore
const REPLY_FIELDS: readonly string[] = [
  "ACTION", "RC", "STATUSMSG", "TERMINAL", "TRTYPE", "AMOUNT", "CURRENCY", "ORDER", "TIMESTAMP", "TRAN_DATE", "APPROVAL",
  "RRN", "INT_REF", "LANG", "PARES_STATUS", "AUTH_STEP_RES", "CARDHOLDERINFO", "ECI", "CARD", "CARD_BRAND", "NONCE",
];

// prettier-ignore
const ECHOED_FIELDS: readonly string[] = [
  "TERMINAL", "TRTYPE", "AMOUNT", "CURRENCY", "ORDER", "RRN", "INT_REF", "LANG", "NONCE",
];

/** Echoes the request, however malformed its values are. */
export function echoReply(request: Fields, { action, rc }: Result, now: Date): Fields {
  return {
    ...Object.fromEntries(
      REPLY_FIELDS.map((name) => [name, ECHOED_FIELDS.includes(name) ? (request[name] ?? "") : ""]),
    ),
    ...(request.TRTYPE === TRTYPES.status && { TRAN_TRTYPE: request.TRAN_TRTYPE ?? "" }),
    ACTION: action,
    RC: rc,
    STATUSMSG: messageOf(rc),
    TIMESTAMP: utcTimestamp(now),
  };
}

export function refusalReply(request: Fields, { rc, problem }: Refusal, now: Date): Fields {
  const reply = echoReply(request, { action: ACTION.error, rc }, now);
  // The real gateway gives no hint that M_INFO is behind a failed authentication.
  return rc === RC.authenticationFailed ? reply : { ...reply, STATUSMSG: problem.slice(0, 255) };
}

export function transactionReply(transaction: Transaction, result: Result, now: Date): Fields {
  return {
    ...echoReply(transaction.request.fields, result, now),
    AMOUNT: formatAmount(transaction.amount),
    TRAN_DATE: sofiaTimestamp(transaction.decidedAt ?? transaction.arrivedAt),
    ...transaction.details,
  };
}
