import { MINUTE } from "../../base/time.ts";
import type { GatewayCall, Outcome } from "../../model/gateway.ts";
import type { Connection } from "./exchange.ts";
import { attemptOutcome, holdOutcome, refundOutcome } from "./outcomes.ts";
import { reportedIn } from "./reported.ts";
import { type Survey, survey } from "./survey.ts";

/** Well past the time that a request can take. */
const OPENING_MS = 5 * MINUTE;

const NEVER_OPENED: Outcome = {
  state: "failed",
  reason: { code: "not_opened", message: "Cost+ gave no link, so nobody could pay it." },
  neverArrived: true,
};

export function orderIdOf({ family }: GatewayCall): string | undefined {
  return family[0]?.gatewayReference ?? undefined;
}

/** Adds what else the reading showed. */
export function withReported(outcome: Outcome, found: Survey, { operation, family }: GatewayCall): Outcome {
  const after = family.map((each) =>
    each.id !== operation.id || each.state === "succeeded" || outcome.state === "pending"
      ? each
      : { ...each, state: outcome.state, ...(outcome.state === "succeeded" && outcome.moved) },
  );
  return { ...outcome, reported: reportedIn(found, after) };
}

export function outcomeIn(found: Survey, call: GatewayCall): Outcome {
  const { operation, parent } = call;
  if (parent === null) return attemptOutcome(found.order, operation);
  return operation.kind === "refund" ? refundOutcome(found, call) : holdOutcome(found.order, call);
}

/** Every question is answered by a reading of the order. */
export async function ask(connection: Connection, call: GatewayCall): Promise<Outcome> {
  const orderId = orderIdOf(call);
  if (orderId === undefined) return call.now < call.operation.sentAt + OPENING_MS ? { state: "pending" } : NEVER_OPENED;
  const found = await survey(connection, orderId);
  return withReported(outcomeIn(found, call), found, call);
}
