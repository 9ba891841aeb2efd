import { describeError } from "../base/errors.ts";
import { addMessages } from "../ledger/journal.ts";
import { attemptOf, familyOf } from "../model/charges.ts";
import { messageEvent } from "../model/events.ts";
import type { Gateway, GatewayCall, GatewayOperation, JournalEntry, Outcome } from "../model/gateway.ts";
import { byId } from "../model/operations.ts";
import { type Finding, applyFinding } from "../model/outcome.ts";
import type { OperationRecord, PaymentRecord } from "../model/records.ts";
import { type Draft, editOperation, operationIn } from "./change.ts";
import type { Engine } from "./engine.ts";
import { keepCard } from "./keep-card.ts";

/** Past this, a message is journalled only if it settles an operation, so that replays cannot fill the disk. */
export const MAX_MESSAGES: number = 300;

/** One call to a gateway about one operation, ready to be written down. */
export interface Exchange<Answer> {
  readonly gateway: Gateway;
  readonly paymentId: string;
  readonly operationId: string;
  readonly messages: readonly JournalEntry[];
  /** The operations that the gateway was shown. */
  readonly family: readonly OperationRecord[];
  /** Undefined if the call threw. */
  readonly answer: Answer | undefined;
  /** What it threw. */
  readonly error?: unknown;
}

export function toGatewayOperation(operation: OperationRecord): GatewayOperation {
  return { ...operation, sentAt: operation.sentAt ?? operation.createdAt };
}

function wholeFamilyOf(payment: PaymentRecord, operationId: string): OperationRecord[] {
  return familyOf(payment, attemptOf(payment, operationId).id);
}

/** Calls a gateway. No answer is not a no: a throw is logged, unless `isQuiet` says otherwise, and gives no answer. */
export async function exchange<Answer>(
  engine: Engine,
  about: {
    readonly gateway: Gateway;
    readonly payment: PaymentRecord;
    readonly operationId: string;
    readonly isQuiet?: (messages: readonly JournalEntry[]) => boolean;
  },
  talk: (call: GatewayCall) => Promise<Answer>,
): Promise<Exchange<Answer>> {
  const { gateway, payment, operationId } = about;
  const operation = byId(payment.operations, operationId);
  const messages: JournalEntry[] = [];
  const family = wholeFamilyOf(payment, operationId);
  const said = { gateway, paymentId: payment.id, operationId, messages, family };
  try {
    const answer = await talk({
      payment,
      operation: toGatewayOperation(operation),
      parent: operation.parentId === null ? null : toGatewayOperation(byId(payment.operations, operation.parentId)),
      family: family.map(toGatewayOperation),
      now: engine.now(),
      journal: (message: JournalEntry): void => void messages.push(message),
    });
    return { ...said, answer };
  } catch (error) {
    const fields = { payment: payment.id, operation: operationId, cause: describeError(error) };
    if (about.isQuiet?.(messages) !== true) {
      engine.logger.warn(`No usable word from ${gateway.name} about a ${operation.kind}.`, fields);
    }
    return { ...said, answer: undefined, error };
  }
}

/**
 * A gateway decides from the operations that it was shown, and no lock is held meanwhile. Gives whether they have
 * changed since in a way that may make its answer wrong: a grant that a cancellation has overtaken, say, or a report of
 * a refund that is in the ledger by now.
 */
export function isOvertaken(draft: Draft, { paymentId, operationId, family, answer }: Exchange<Outcome>): boolean {
  if (answer === undefined) return false;
  const current = wholeFamilyOf(byId(draft.payments, paymentId), operationId);
  const changed = current.filter(({ state }, index) => state !== family[index]?.state);
  if (answer.reported !== undefined && answer.reported.length > 0) return changed.length > 0;
  return changed.some(({ id, state }) => id === operationId && state !== answer.state);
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
  const isReplayed = operationIn(draft, paymentId, operationId).messageCount >= MAX_MESSAGES;
  if (outcome?.state === "pending" && outcome.fault !== undefined && !isReplayed) {
    engine.logger.error(outcome.fault, { payment: paymentId, operation: operationId });
  }
  await journal(draft, exchanged, states() !== before);
}
