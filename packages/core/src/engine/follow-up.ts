import { z } from "zod";
import { StotinkaError, describeError } from "../base/errors.ts";
import { newId } from "../base/ids.ts";
import { amountSchema, labelSchema, parse } from "../base/parse.ts";
import { isKeyUsed } from "../ledger/payments.ts";
import { type FollowUpRequest, checkInTime, planFollowUp, repeats } from "../model/follow-up.ts";
import type { Gateway, OperationDraft } from "../model/gateway.ts";
import { byId, newOperation } from "../model/operations.ts";
import type { Payment } from "../model/payment.ts";
import type { FollowUpKind, OperationRecord, PaymentRecord } from "../model/records.ts";
import { firstAskAt } from "../model/schedule.ts";
import { REVERSAL_KEY_PREFIX } from "../model/strays.ts";
import { requireGateway } from "./accounts.ts";
import { recordAnswer } from "./ask.ts";
import { type Draft, change, edit, editOperation } from "./change.ts";
import type { Engine } from "./engine.ts";
import { exchange, toGatewayOperation } from "./exchange.ts";
import { type Loaded, present, requirePayment } from "./load.ts";
import { watchStatement } from "./watch.ts";

export interface VoidInput {
  /** Unique in the payment's scope. A repeat sends nothing new. */
  readonly key: string;
  /** The charge to act on. Required while the payment is paid twice. */
  readonly operation?: string | undefined;
  /** Who asked for it, for the back office. */
  readonly by?: string | undefined;
}

export interface CaptureInput extends VoidInput {
  /** Minor units. Default: the rest. */
  readonly amount?: number | undefined;
}

export interface RefundInput extends CaptureInput {
  /** Sets the amount aside and sends nothing. The same call without `reserve` sends it; else it lapses in 10 minutes. */
  readonly reserve?: boolean | undefined;
}

export const keySchema: z.ZodType<string> = labelSchema.refine(
  (key) => !key.startsWith(REVERSAL_KEY_PREFIX),
  `must not start with ${REVERSAL_KEY_PREFIX}`,
);
const voidSchema = z.strictObject({ key: keySchema, operation: labelSchema.optional(), by: labelSchema.optional() });
const captureSchema = voidSchema.extend({ amount: amountSchema.optional() });
const SCHEMAS: Record<FollowUpKind, z.ZodType<RefundInput>> = {
  void: voidSchema,
  capture: captureSchema,
  refund: captureSchema.extend({ reserve: z.boolean().optional() }),
};

interface Order extends FollowUpRequest {
  readonly reserve?: boolean | undefined;
  readonly by?: string | undefined;
  /** Checked under the lock. False sends nothing. */
  readonly onlyIf?: (payment: PaymentRecord) => boolean;
}

export function keyConflict(): StotinkaError {
  return new StotinkaError("key_conflict", "this `key` was used with other arguments. Give each request its own key.");
}

/** Gives the ids of those that were only reserved so far. */
function confirmReserved(
  draft: Draft,
  payment: PaymentRecord,
  earlier: OperationRecord[],
  order: Order,
  gateway: Gateway,
): string[] {
  const { now } = draft;
  const reserved = earlier.filter(({ sentAt, state }) => sentAt === null && state === "pending");
  for (const { id, parentId } of reserved) {
    if (parentId !== null) checkInTime(byId(payment.operations, parentId), order.kind, gateway, now);
    editOperation(draft, payment.id, id, { sentAt: now, askedAt: null, dueAt: firstAskAt(now) });
  }
  return reserved.map(({ id }) => id);
}

/** Writes the operations. Gives the ids of those that this caller is the one to send. */
async function write(draft: Draft, paymentId: string, order: Order, gateway: Gateway): Promise<string[]> {
  const { now } = draft;
  const payment = byId(draft.payments, paymentId);
  const earlier = payment.operations.filter(({ key }) => key === order.key);
  if (earlier.length > 0) {
    if (!repeats(payment, earlier, order)) throw keyConflict();
    return order.reserve === true ? [] : confirmReserved(draft, payment, earlier, order, gateway);
  }
  if (order.onlyIf?.(payment) === false) return [];
  if (await isKeyUsed(draft.transaction, payment.scope, order.key)) throw keyConflict();

  const { parts, wholeRest } = planFollowUp(payment, order, gateway, now);
  const sentAt = order.reserve === true ? null : now;
  const statementId = await watchStatement(draft, gateway);
  const operations = parts.map(({ parent, amount }): OperationRecord => {
    const { currency, number } = parent;
    const wanted: OperationDraft = {
      id: newId("op"),
      kind: order.kind,
      amount,
      currency,
      number,
      parent: toGatewayOperation(parent),
    };
    const prepared = newOperation(wanted, gateway.prepare(wanted), now);
    return { ...prepared, key: order.key, requestedBy: order.by ?? null, wholeRest, sentAt, statementId };
  });
  edit(draft, paymentId, (each) => ({ ...each, operations: [...each.operations, ...operations] }));
  return sentAt === null ? [] : operations.map(({ id }) => id);
}

/** Writes a capture, void or refund, sends it once, and writes what came back. */
export async function sendFollowUp(
  engine: Engine,
  loaded: Pick<Loaded, "referenceId" | "payment">,
  order: Order,
): Promise<PaymentRecord> {
  const { referenceId, payment } = loaded;
  const gateway = await requireGateway(engine, payment);
  const written = await change(engine, referenceId, (draft) => write(draft, payment.id, order, gateway));
  const pending = byId(written.payments, payment.id);
  if (written.result.length === 0) return pending;

  // Side by side, so that the first question about a later part cannot overtake it.
  const sent = await Promise.all(
    written.result.map((operationId) =>
      exchange(engine, { gateway, payment: pending, operationId }, (call) => gateway.send(call)),
    ),
  );
  try {
    const { payments } = await change(engine, referenceId, async (draft) => {
      for (const part of sent) await recordAnswer(engine, draft, part, "reply");
    });
    return byId(payments, payment.id);
  } catch (error) {
    // A throw would tell the caller that nothing was sent. The operation is pending, and will be asked about.
    engine.logger.error("A gateway's reply could not be stored.", { payment: payment.id, cause: describeError(error) });
    return pending;
  }
}

export async function followUp(engine: Engine, kind: FollowUpKind, id: string, raw: RefundInput): Promise<Payment> {
  const input = parse(SCHEMAS[kind], raw, "invalid_input", kind);
  return present(engine, await sendFollowUp(engine, await requirePayment(engine, id), { ...input, kind }));
}
