import { StotinkaError } from "../../../base/errors.ts";
import type { GatewayCall, GatewayOperation, Outcome, Prepared } from "../../../model/gateway.ts";
import { cancel } from "./cancel.ts";
import { connect } from "./connect.ts";
import { lookUp } from "./look-up.ts";
import type { ComfinoSettings } from "./options.ts";
import { hasEnded, type Word } from "./outcomes.ts";

const PAID_OUT = "Comfino has paid this loan out, so it can no longer be cancelled. Arrange the return with Comfino.";
const TOO_LATE: Outcome = { state: "failed", reason: { code: "paid_out", message: PAID_OUT } };

export function prepareVoid(sale: GatewayOperation): Prepared {
  if (sale.details.paidOut !== undefined) throw new StotinkaError("too_late", PAID_OUT);
  return { gatewayReference: sale.id };
}

function saleOf({ parent }: GatewayCall): GatewayOperation {
  if (parent === null) throw new StotinkaError("invalid_state", "A void needs the sale that it cancels.");
  return parent;
}

function verdictOf(word: Word | undefined): Outcome | undefined {
  if (word !== undefined && hasEnded(word)) return { state: "succeeded" };
  return word?.phase === "paid_out" ? TOO_LATE : undefined;
}

async function request(settings: ComfinoSettings, call: GatewayCall, isRepeat: boolean): Promise<Outcome> {
  const cancellation = await cancel(settings, saleOf(call).id, call);
  if (cancellation.type !== "refused") return { state: cancellation.type === "done" ? "succeeded" : "pending" };
  const { error, word } = cancellation;
  // A repeat may be refused because an earlier request has worked. Comfino's notification then settles it.
  if (word === undefined && (isRepeat || error.failure.tries > 1)) return { state: "pending" };
  return verdictOf(word) ?? { state: "failed", reason: { code: error.failure.kind, message: error.message } };
}

export function sendVoid(settings: ComfinoSettings, call: GatewayCall): Promise<Outcome> {
  return request(settings, call, false);
}

/** A loan can be cancelled only once, so a request that may have been lost is sent again. */
export async function askVoid(settings: ComfinoSettings, call: GatewayCall): Promise<Outcome> {
  const sale = saleOf(call);
  const word = await lookUp(connect(settings, "question", call), sale.id, call);
  const verdict = verdictOf(word) ?? (sale.details.paidOut === undefined ? undefined : TOO_LATE);
  if (verdict !== undefined) return verdict;
  if (call.operation.state === "pending") return request(settings, call, true);
  return { state: "failed", reason: { code: "not_cancelled", message: "The loan is not known to be cancelled." } };
}
