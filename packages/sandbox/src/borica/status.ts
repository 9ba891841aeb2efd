import { RC, resultOf } from "./codes.ts";
import { echoReply, transactionReply } from "./replies.ts";
import type { StatusRequest } from "./request.ts";
import { GUARDTIME } from "./timestamp.ts";
import type { Transactions } from "./transactions.ts";
import { TRTYPES, type Fields } from "./types.ts";

const NOT_FOUND_FILLERS: Fields = { AMOUNT: "", CURRENCY: "USD" };
const FORM_OPEN_FILLERS: Fields = { AMOUNT: "0.00", CURRENCY: "USD" };

/** A reply that finds the transaction carries that transaction's NONCE, not the question's. */
export function statusReply(request: StatusRequest, transactions: Transactions, now: Date): Fields {
  const asked = request.fields.TRAN_TRTYPE ?? "";
  const found = transactions.recent(request, [asked], now);
  if (!found) return { ...echoReply(request.fields, resultOf(RC.contextMismatch), now), ...NOT_FOUND_FILLERS };

  // A tab closed at the one-time code ends like one closed at the card page.
  const abandoned = found.result.rc === RC.authenticating && now.getTime() - found.arrivedAt.getTime() > GUARDTIME;
  const result = abandoned ? resultOf(RC.formOpen) : found.result;
  return {
    ...transactionReply(found, result, now),
    ...(result.rc === RC.formOpen && FORM_OPEN_FILLERS),
    TRTYPE: TRTYPES.status,
    TRAN_TRTYPE: asked,
  };
}
