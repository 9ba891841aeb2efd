import { newId } from "../base/ids.ts";
import { SECOND } from "../base/time.ts";
import { takeNumber } from "../ledger/numbers.ts";
import { isAttempt } from "../model/charges.ts";
import type { Gateway, Handoff, OperationDraft } from "../model/gateway.ts";
import { byId, newOperation } from "../model/operations.ts";
import type { OperationRecord, PaymentRecord } from "../model/records.ts";
import { takesAttempts } from "../model/status.ts";
import { findGateway, requireGateway } from "./accounts.ts";
import { askIfDue, hurry } from "./ask.ts";
import { type Draft, change, edit, editOperation, operationIn } from "./change.ts";
import type { Engine } from "./engine.ts";
import { exchange, journal } from "./exchange.ts";
import type { Loaded } from "./load.ts";

/** Nobody gets through a gateway's pages faster than this. */
const QUICKEST_PAYMENT_MS = 20 * SECOND;
const LOOK_BACK_PATIENCE_MS = 3 * SECOND;

export type Attempted =
  | { readonly type: "handoff"; readonly handoff: Handoff; readonly origins: readonly string[] }
  /** The payment takes no attempt. */
  | { readonly type: "closed" }
  /** The gateway did not open one. */
  | { readonly type: "unavailable" };

/** A shopper who paid, lost the way back and comes to pay again should find the payment made. */
async function lookBack(engine: Engine, { referenceId, payments }: Loaded): Promise<void> {
  const [last] = payments
    .flatMap((payment) => payment.operations.filter(isAttempt).map((attempt) => ({ attempt, payment })))
    .slice(-1);
  if (last?.attempt.state !== "pending" || last.attempt.stage !== null) return;
  if (engine.now() - last.attempt.createdAt < QUICKEST_PAYMENT_MS) return;
  const gateway = await findGateway(engine, last.payment);
  await change(engine, referenceId, (draft) => {
    hurry(draft, last.payment.id, last.attempt.id, gateway);
  });
  await engine.background.run(askIfDue(engine, referenceId, last.attempt.id), LOOK_BACK_PATIENCE_MS);
}

function liveLink(payment: PaymentRecord, now: number): OperationRecord["link"] {
  const last = payment.operations.at(-1);
  return last?.stage === null && last.link !== null && now < last.link.liveUntil ? last.link : null;
}

async function addAttempt(draft: Draft, payment: PaymentRecord, gateway: Gateway): Promise<string> {
  const { numbers } = gateway.capabilities;
  const attempt: OperationDraft = {
    id: newId("op"),
    kind: payment.capture === "manual" ? "authorize" : "sale",
    amount: payment.amount,
    currency: payment.currency,
    number: numbers === undefined ? null : await takeNumber(draft.transaction, payment, numbers, draft.now),
    parent: null,
  };
  const operation = newOperation(attempt, gateway.prepare(attempt), draft.now);
  edit(draft, payment.id, (each) => ({ ...each, operations: [...each.operations, operation] }));
  return operation.id;
}

function keepHandoff(draft: Draft, paymentId: string, operationId: string, handoff: Handoff): void {
  const { gatewayReference, lookup, details, state } = operationIn(draft, paymentId, operationId);
  editOperation(draft, paymentId, operationId, {
    gatewayReference: handoff.gatewayReference ?? gatewayReference,
    lookup: handoff.lookup ?? lookup,
    details: { ...details, ...handoff.details },
    link: handoff.type === "link" && state === "pending" ? { url: handoff.url, liveUntil: handoff.liveUntil } : null,
  });
}

/** Writes a new attempt, and then lets the gateway say how the shopper gets there. */
export async function attempt(engine: Engine, loaded: Loaded, clientAddress: string | undefined): Promise<Attempted> {
  const { referenceId, payment } = loaded;
  if (!takesAttempts(payment, loaded.payments, engine.now())) return { type: "closed" };
  const gateway = await requireGateway(engine, payment);
  const { origins } = gateway.capabilities;
  await lookBack(engine, loaded);

  const { payments, result } = await change(engine, referenceId, async (draft): Promise<Attempted | string> => {
    const current = byId(draft.payments, payment.id);
    if (!takesAttempts(current, draft.payments, draft.now)) return { type: "closed" };
    const link = liveLink(current, draft.now);
    if (link !== null) return { type: "handoff", handoff: { type: "link", ...link }, origins };
    return addAttempt(draft, current, gateway);
  });
  if (typeof result !== "string") return result;

  const written = byId(payments, payment.id);
  const customer = written.customer && { ...written.customer, ip: written.customer.ip ?? clientAddress };
  const route = (name: string): string => `${engine.publicUrl}/${name}/${payment.account}?attempt=${result}`;
  const begun = await exchange(engine, { gateway, payment: { ...written, customer }, operationId: result }, (call) =>
    gateway.begin({ ...call, returnUrl: route("return"), webhookUrl: route("webhook") }),
  );
  await change(engine, referenceId, async (draft) => {
    await journal(draft, begun);
    if (begun.answer !== undefined) keepHandoff(draft, payment.id, result, begun.answer);
  });
  return begun.answer === undefined ? { type: "unavailable" } : { type: "handoff", handoff: begun.answer, origins };
}
