import { StotinkaError } from "../../base/errors.ts";
import type { GatewayCall, OperationDraft, Outcome, Prepared } from "../../model/gateway.ts";
import { orderIdOf, outcomeIn, withReported } from "./ask.ts";
import { actOnHold, getOrder, refundOrder } from "./calls.ts";
import { isCostplusRefusal } from "./errors.ts";
import type { Connection } from "./exchange.ts";
import { captureReference } from "./family.ts";
import { outcomeOfRefund } from "./outcomes.ts";
import { type Survey, survey } from "./survey.ts";

const ACCEPTED: Outcome = { state: "pending", details: { accepted: "true" } };

export function prepare({ id, kind, parent }: OperationDraft): Prepared {
  if (parent === null) return {};
  if (parent.gatewayReference === null) {
    throw new StotinkaError(
      "unsupported",
      `Cost+ never named this payment's order. Make the ${kind} in its dashboard.`,
    );
  }
  return { gatewayReference: kind === "capture" ? captureReference(parent.gatewayReference) : id };
}

function notSent(message: string): Outcome {
  return { state: "failed", reason: { code: "not_sent", message }, neverArrived: true };
}

async function request(connection: Connection, orderId: string, call: GatewayCall): Promise<Outcome> {
  const { operation, parent, payment } = call;
  const { id, kind, amount } = operation;
  if (kind === "refund") {
    const refund = await refundOrder(connection, orderId, { amount, reference: id, description: payment.description });
    return outcomeOfRefund(refund, operation);
  }
  // A hold that a person recorded has no transaction yet.
  const transactionId = parent?.details.transactionId ?? (await getOrder(connection, orderId)).transactionId;
  if (transactionId === null) return notSent("The order at Cost+ holds no money.");
  const isWholeCapture = kind === "capture" && amount === parent?.amount;
  const action = kind === "capture" ? kind : "void";
  await actOnHold(connection, action, { orderId, transactionId }, isWholeCapture ? {} : { amount, description: id });
  return ACCEPTED;
}

/** Sends once. Unless the reply settles it, the order is read, which also shows why it was refused. */
export async function sendFollowUp(connection: Connection, call: GatewayCall): Promise<Outcome> {
  const orderId = orderIdOf(call);
  if (orderId === undefined) return notSent("Cost+ never named this payment's order.");
  let replied: Outcome;
  try {
    replied = await request(connection, orderId, call);
    if (replied.state !== "pending" || replied.details?.refundId !== undefined) return replied;
  } catch (error) {
    if (!isCostplusRefusal(error)) throw error;
    replied = { state: "failed", reason: { code: `http_${error.status}`, message: error.message } };
  }

  let found: Survey;
  try {
    found = await survey(connection, orderId);
  } catch {
    // The reply must be kept whatever became of the reading, which is in the journal.
    return replied;
  }
  const operation = { ...call.operation, details: { ...call.operation.details, ...replied.details } };
  const read = outcomeIn(found, { ...call, operation });
  // A refused void of a hold that is gone has what it wanted.
  const counts = read.state !== "pending" && (replied.state === "pending" || call.operation.kind === "void");
  return withReported(counts ? read : { ...replied, details: { ...replied.details, ...read.details } }, found, call);
}
