import { z } from "zod";
import { StotinkaError, describeError } from "../base/errors.ts";
import { newId } from "../base/ids.ts";
import { amountSchema, labelSchema, parse } from "../base/parse.ts";
import { isKeyUsed } from "../ledger/payments.ts";
import { type FollowUpRequest, checkInTime, planFollowUp, repeats } from "../model/follow-up.ts";
import type { Gateway, OperationDraft } from "../model/gateway.ts";
import { byId, newOperation } from "../model/operations.ts";
import type { Payment } from "../model/payment.ts";
import type { FollowUpKind, PaymentRecord } from "../model/records.ts";
import { firstAskAt } from "../model/schedule.ts";
import { REVERSAL_KEY_PREFIX } from "../model/strays.ts";
import { requireGateway } from "./accounts.ts";
import { type Draft, change, edit, editOperation } from "./change.ts";
import type { Engine } from "./engine.ts";
import { exchange, record, toGatewayOperation } from "./exchange.ts";
import { type Loaded, present, requirePayment } from "./load.ts";
import { watchStatement } from "./watch.ts";

export interface VoidInput {
  /** Unique in the payment's scope. A repeat sends nothing new. */
  readonly key: string;
  /** The charge to act on. Required while the payment is paid twice. */
  readonly operation?: string | undefined;
}

export interface CaptureInput extends VoidInput {
  /** Minor units. Default: the rest. */
  readonly amount?: number | undefined;
}

export interface RefundInput extends CaptureInput {
  /** Sets the amount aside and sends nothing. The same call without `reserve` sends it; else it lapses in 10 minutes. */
  readonly reserve?: boolean | undefined;
}

const voidSchema = z.strictObject({
  key: labelSchema.refine((key) => !key.startsWith(REVERSAL_KEY_PREFIX), `must not start with ${REVERSAL_KEY_PREFIX}`),
  operation: labelSchema.optional(),
});
const captureSchema = voidSchema.extend({ amount: amountSchema.optional() });
const SCHEMAS: Record<FollowUpKind, z.ZodType<RefundInput>> = {
  void: voidSchema,
  capture: captureSchema,
  refund: captureSchema.extend({ reserve: z.boolean().optional() }),
};

interface Order extends FollowUpRequest {
  readonly reserve?: boolean | undefined;
  /** Checked under the lock. False sends nothing. */
  readonly onlyIf?: (payment: PaymentRecord) => boolean;
}

function keyConflict(): StotinkaError {
  return new StotinkaError("key_conflict", "this `key` was used with other arguments. Give each request its own key.");
}

/** Writes the operation. Gives its id if this caller is the one to send it. */
async function write(draft: Draft, paymentId: string, order: Order, gateway: Gateway): Promise<string | undefined> {
  const { now } = draft;
  const payment = byId(draft.payments, paymentId);
  const earlier = payment.operations.find(({ key }) => key === order.key);
  if (earlier !== undefined) {
    if (!repeats(payment, earlier, order)) throw keyConflict();
    if (earlier.sentAt !== null || earlier.state !== "pending" || order.reserve === true) return undefined;
    if (earlier.parentId !== null) checkInTime(byId(payment.operations, earlier.parentId), order.kind, gateway, now);
    editOperation(draft, paymentId, earlier.id, { sentAt: now, askedAt: null, dueAt: firstAskAt(now) });
    return earlier.id;
  }
  if (order.onlyIf?.(payment) === false) return undefined;
  if (await isKeyUsed(draft.transaction, payment.scope, order.key)) throw keyConflict();

  const { parent, amount, wholeRest } = planFollowUp(payment, order, gateway, now);
  const { currency, number } = parent;
  const wanted: OperationDraft = {
    id: newId("op"),
    kind: order.kind,
    amount,
    currency,
    number,
    parent: toGatewayOperation(parent),
  };
  const sentAt = order.reserve === true ? null : now;
  const prepared = newOperation(wanted, gateway.prepare(wanted), now);
  const statementId = await watchStatement(draft, gateway);
  const operation = { ...prepared, key: order.key, wholeRest, sentAt, statementId };
  edit(draft, paymentId, (each) => ({ ...each, operations: [...each.operations, operation] }));
  return sentAt === null ? undefined : operation.id;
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
  if (written.result === undefined) return pending;

  const about = { gateway, payment: pending, operationId: written.result };
  const sent = await exchange(engine, about, (call) => gateway.send(call));
  try {
    const { payments } = await change(engine, referenceId, (draft) => record(engine, draft, sent, "reply"));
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
