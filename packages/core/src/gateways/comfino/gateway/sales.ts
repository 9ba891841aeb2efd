import { DAY, MINUTE } from "../../../base/time.ts";
import type { GatewayCall, GatewayOperation, Outcome } from "../../../model/gateway.ts";
import { cancel } from "./cancel.ts";
import { connect } from "./connect.ts";
import { lookUp, tryLookUp } from "./look-up.ts";
import type { ComfinoSettings } from "./options.ts";
import { outcomeOfSale, stillFailed, type Word } from "./outcomes.ts";

/** Comfino states no limit. An application that is still undecided by then needs a person. */
export const ASK_FOR_MS: number = 30 * DAY;
/** Until then, the request that creates the order may still be on its way. */
const OPENING_MS = 2 * MINUTE;
/** A form that is left for this long is withdrawn, also if its payment is still open. */
const ABANDONED_MS = 14 * DAY;
/** For the cancellation to take effect, and for Comfino's clock to differ from ours. */
const CANCELLING_MS = 2 * MINUTE;

const NEVER_OPENED: Outcome = {
  state: "failed",
  reason: { code: "not_opened", message: "Comfino has no such order, and nobody was given a link to it." },
  neverArrived: true,
};

function wasNeverOpened({ details, sentAt }: GatewayOperation, now: number): boolean {
  return details.opened === undefined && now >= sentAt + OPENING_MS;
}

/**
 * Comfino's cancellation also ends a granted loan. Without the order to read, it takes a sign that there is no grant on
 * its way: nobody has the link, or notifications reach us and none has told of a submitted form.
 */
function isSafeToCancel(word: Word | undefined, { operation, now }: GatewayCall): boolean {
  if (word !== undefined) return word.phase === "filling" || word.phase === "deciding";
  const { notified, submitted } = operation.details;
  return submitted === undefined && (notified !== undefined || wasNeverOpened(operation, now));
}

async function end(settings: ComfinoSettings, word: Word | undefined, call: GatewayCall): Promise<Outcome> {
  const { operation, family, now } = call;
  const outcomeOf = (said: Word | undefined): Outcome =>
    said === undefined ? { state: "pending" } : outcomeOfSale(said, operation, family);
  if (!isSafeToCancel(word, call)) return outcomeOf(word);

  const cancellation = await cancel(settings, operation.id, call);
  if (cancellation.type === "unconfirmed") return outcomeOf(word);
  if (cancellation.type === "done") {
    const at = now + CANCELLING_MS;
    return outcomeOf({ status: "CANCELLED_BY_SHOP", phase: "cancelled", at, current: true, amount: null });
  }
  const isUnknown = word === undefined && cancellation.error.failure.kind === "not_found";
  return isUnknown && wasNeverOpened(operation, now) ? NEVER_OPENED : outcomeOf(cancellation.word ?? word);
}

export async function withdrawSale(settings: ComfinoSettings, call: GatewayCall): Promise<Outcome> {
  return end(settings, await lookUp(connect(settings, "question", call), call.operation.id, call), call);
}

export async function askSale(settings: ComfinoSettings, call: GatewayCall): Promise<Outcome> {
  const { operation, family, now } = call;
  // A question about a grant is repeated until it gets an answer, which must have an end.
  const read = now < operation.sentAt + ASK_FOR_MS ? lookUp : tryLookUp;
  const word = await read(connect(settings, "question", call), operation.id, call);
  const isUnfilled = word === undefined || word.phase === "filling";
  const isUseless = wasNeverOpened(operation, now) || now >= operation.sentAt + ABANDONED_MS;
  if (operation.state === "pending" && isUnfilled && isUseless) return end(settings, word, call);
  if (word !== undefined) return outcomeOfSale(word, operation, family);
  return operation.state === "failed" ? stillFailed(operation) : { state: "pending" };
}
