import { describeError } from "../base/errors.ts";
import { addMessages } from "../ledger/journal.ts";
import { attemptOf, familyOf } from "../model/charges.ts";
import { messageEvent } from "../model/events.ts";
import type { Gateway, GatewayCall, GatewayOperation, JournalEntry, Outcome } from "../model/gateway.ts";
import { byId } from "../model/operations.ts";
import { type Finding, applyFinding } from "../model/outcome.ts";
import type { OperationRecord, PaymentRecord } from "../model/records.ts";
import { type Draft, editOperation } from "./change.ts";
import type { Engine } from "./engine.ts";
import { keepCard } from "./keep-card.ts";

/** Past this, a message is journalled only if it settles an operation, so that replays cannot fill the disk. */
const MAX_MESSAGES = 300;

/** One call to a gateway about one operation, ready to be written down. */
export interface Exchange<Answer> {
  readonly gateway: Gateway;
  readonly paymentId: string;
  readonly operationId: string;
  readonly messages: readonly JournalEntry[];
  /** Undefined if the call threw. */
  readonly answer: Answer | undefined;
  /** What it threw. */
  readonly error?: unknown;
}

export function toGatewayOperation(operation: OperationRecord): GatewayOperation {
  return { ...operation, sentAt: operation.sentAt ?? operation.createdAt };
}

/** Calls a gateway. No answer is not a no: a throw is logged and gives no answer. */
export async function exchange<Answer>(
  engine: Engine,
  about: { readonly gateway: Gateway; readonly payment: PaymentRecord; readonly operationId: string },
  talk: (call: GatewayCall) => Promise<Answer>,
): Promise<Exchange<Answer>> {
  const { gateway, payment, operationId } = about;
  const operation = byId(payment.operations, operationId);
  const messages: JournalEntry[] = [];
  const said = { gateway, paymentId: payment.id, operationId, messages };
  try {
    const answer = await talk({
      payment,
      operation: toGatewayOperation(operation),
      parent: operation.parentId === null ? null : toGatewayOperation(byId(payment.operations, operation.parentId)),
      family: familyOf(payment, attemptOf(payment, operationId).id).map(toGatewayOperation),
      now: engine.now(),
      journal: (message: JournalEntry): void => void messages.push(message),
    });
    return { ...said, answer };
  } catch (error) {
    const fields = { payment: payment.id, operation: operationId, cause: describeError(error) };
    engine.logger.warn(`No usable word from ${gateway.name} about a ${operation.kind}.`, fields);
    return { ...said, answer: undefined, error };
  }
}

export async function journal(
  draft: Draft,
  exchanged: Pick<Exchange<unknown>, "paymentId" | "operationId" | "messages">,
  decisive: boolean = false,
): Promise<void> {
  const { paymentId, operationId, messages } = exchanged;
  const payment = byId(draft.payments, paymentId);
  const position = byId(payment.operations, operationId).messageCount;
  if (position >= MAX_MESSAGES && !decisive) return;
  await addMessages(draft.transaction, { paymentId, operationId, position, at: draft.now }, messages);
  editOperation(draft, paymentId, operationId, { messageCount: position + messages.length });
  for (const { direction, verified, fields } of messages) {
    if (direction === "received" && verified) draft.events.push(messageEvent(payment, operationId, fields, draft.now));
  }
}

/** Writes down what was said, and what it means. */
export async function record(
  engine: Engine,
  draft: Draft,
  exchanged: Exchange<Outcome>,
  source: Finding["source"],
): Promise<void> {
  const { gateway, paymentId, operationId, answer: outcome } = exchanged;
  const states = (): string =>
    byId(draft.payments, paymentId)
      .operations.map(({ state }) => state)
      .join();
  const before = states();
  if (outcome !== undefined) {
    const { numbers } = gateway.capabilities;
    draft.payments = applyFinding(draft.payments, { paymentId, operationId, outcome, source, numbers, now: draft.now });
    await keepCard(draft, paymentId, operationId, outcome);
  }
  if (outcome?.state === "pending" && outcome.fault !== undefined) {
    engine.logger.error(outcome.fault, { payment: paymentId, operation: operationId });
  }
  await journal(draft, exchanged, states() !== before);
}
