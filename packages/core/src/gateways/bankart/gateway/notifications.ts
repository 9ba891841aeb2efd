import { formatMoney } from "../../../base/money.ts";
import type { GatewayCall, InboundMessage, Outcome } from "../../../model/gateway.ts";
import { lookUp } from "../api.ts";
import { verifyCallback } from "../callbacks.ts";
import type { Session } from "../journal.ts";
import type { BankartTransaction } from "../results.ts";
import { askAttempt } from "./attempts.ts";
import { outcomeOfTransaction } from "./outcomes.ts";
import { reportedKindOf, reportsOf } from "./reports.ts";

const MOVE_NO_MONEY: readonly string[] = ["REGISTER", "DEREGISTER"];
/** A refund, its capture and the hold. */
const LONGEST_CHAIN = 3;

function verified(session: Session, { url, headers, body }: InboundMessage): BankartTransaction {
  const header = (name: string): string | undefined => headers.get(name) ?? undefined;
  return verifyCallback(session, { requestUri: url.pathname + url.search, header, body });
}

function unplaced({ type, money, merchantTransactionId }: BankartTransaction): Outcome {
  const what = money === null ? type : `${type} of ${formatMoney(money.amount, money.currency)}`;
  const id = JSON.stringify(merchantTransactionId?.slice(0, 50) ?? "");
  const finding = `Bankart reports a ${what} that fits no operation of this payment. Look up ${id} in the portal.`;
  return { state: "pending", fault: finding, doubt: finding };
}

export async function readNotification(session: Session, message: InboundMessage, call: GatewayCall): Promise<Outcome> {
  const { operation, family: members, now } = call;
  const transaction = verified(session, message);
  const { merchantTransactionId, state, type } = transaction;
  // A follow-up under an attempt's id is still a transaction of its own.
  const followsAttempt = operation.parentId === null && reportedKindOf(transaction) !== undefined;
  if (merchantTransactionId === operation.id && !followsAttempt) {
    return outcomeOfTransaction(transaction, operation, now);
  }
  const ours = members.some(({ id }) => id === merchantTransactionId && id !== operation.id);
  if (ours || state !== "succeeded" || MOVE_NO_MONEY.includes(type)) return { state: "pending" };

  const [attempt = operation] = members;
  const addressed = message.url.searchParams.get("attempt") === attempt.id;
  const reported = await reportsOf(session, transaction, { attempt, members, addressed });
  if (reported === undefined) return unplaced(transaction);
  if (operation.id !== attempt.id || attempt.state === "succeeded") return { state: "pending", reported };
  return { ...(await askAttempt(session, attempt)), reported };
}

/** For a callback at an address that names no attempt: our ids among the transactions that it follows from. */
export async function traceNotification(session: Session, message: InboundMessage): Promise<string[]> {
  const transaction = verified(session, message);
  if (transaction.state !== "succeeded" || reportedKindOf(transaction) === undefined) return [];
  const ids: string[] = [];
  let uuid: string | null = transaction.referenceUuid ?? transaction.uuid;
  for (let step = 0; step < LONGEST_CHAIN && uuid !== null; step++) {
    const found = await lookUp(session, "uuid", uuid);
    if (found?.merchantTransactionId != null) ids.push(found.merchantTransactionId);
    // An attempt's reference is the transaction that stored its card, which is another payment's.
    uuid = found === null || reportedKindOf(found) === undefined ? null : found.referenceUuid;
  }
  return ids;
}
