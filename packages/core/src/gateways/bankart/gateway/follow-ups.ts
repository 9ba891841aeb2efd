import { StotinkaError } from "../../../base/errors.ts";
import type { GatewayCall, Outcome } from "../../../model/gateway.ts";
import { lookUp, transact } from "../api.ts";
import { Refusal } from "../failures.ts";
import type { Session } from "../journal.ts";
import type { BankartReply } from "../results.ts";
import { doubtAbout, outcomeOf, outcomeOfRefusal, outcomeOfTransaction } from "./outcomes.ts";

const NO_PARENT: Outcome = {
  state: "failed",
  reason: { code: "not_found", message: "Bankart has no record of the transaction that it acts on." },
  neverArrived: true,
};

/** A success that a person recorded has no uuid, so Bankart is asked for it. */
async function parentUuid(session: Session, { parent }: GatewayCall): Promise<string | undefined> {
  if (parent === null) return undefined;
  return parent.details.uuid ?? (await lookUp(session, "merchantTransactionId", parent.id))?.uuid;
}

function submit(session: Session, { operation, family }: GatewayCall, referenceUuid: string): Promise<BankartReply> {
  const { id, kind, amount, currency } = operation;
  const request = { merchantTransactionId: id, referenceUuid };
  if (kind === "void") return transact(session, kind, request);
  if (kind === "capture") return transact(session, kind, { ...request, amount, currency });
  if (kind !== "refund") throw new StotinkaError("unsupported", `a ${kind} cannot be sent to Bankart.`);
  return transact(session, kind, { ...request, amount, currency, callbackUrl: family[0]?.details.webhookUrl });
}

export async function sendFollowUp(session: Session, call: GatewayCall): Promise<Outcome> {
  const referenceUuid = await parentUuid(session, call);
  if (referenceUuid === undefined) return NO_PARENT;
  try {
    return outcomeOf(await submit(session, call, referenceUuid), call.operation, call.now);
  } catch (error) {
    if (error instanceof Refusal) return outcomeOfRefusal(error);
    throw error;
  }
}

export async function askFollowUp(session: Session, call: GatewayCall): Promise<Outcome> {
  const { operation, now } = call;
  const found = await lookUp(session, "merchantTransactionId", operation.id);
  if (found !== null) return outcomeOfTransaction(found, operation, now);
  if (operation.details.uuid !== undefined) return doubtAbout(operation, "has lost its record of");
  if (operation.state !== "pending") {
    return { state: "failed", reason: { code: "not_found", message: "Bankart has no record of it." } };
  }
  // Bankart refuses a second transaction with the same id, so a first request that is only late does no harm.
  return sendFollowUp(session, call);
}
