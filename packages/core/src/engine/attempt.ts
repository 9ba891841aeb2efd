import { setTimeout as sleep } from "node:timers/promises";
import { newId } from "../base/ids.ts";
import { SECOND } from "../base/time.ts";
import { takeNumber } from "../ledger/numbers.ts";
import { isAttempt } from "../model/charges.ts";
import type { Gateway, Handoff, OperationDraft } from "../model/gateway.ts";
import { liveHandoff, openingAttempt } from "../model/handoffs.ts";
import { byId, newOperation } from "../model/operations.ts";
import type { PaymentRecord } from "../model/records.ts";
import { takesAttempts } from "../model/status.ts";
import { findGateway, requireGateway } from "./accounts.ts";
import { askIfDue, hurry } from "./ask.ts";
import { type Changed, type Draft, change, edit, editOperation, operationIn } from "./change.ts";
import type { Engine } from "./engine.ts";
import { type Exchange, exchange, journal } from "./exchange.ts";
import type { Loaded } from "./load.ts";
import { watchStatement } from "./watch.ts";

/** Nobody gets through a gateway's pages faster than this. */
const QUICKEST_PAYMENT_MS = 20 * SECOND;
const LOOK_BACK_PATIENCE_MS = 3 * SECOND;
const RIVAL_PATIENCE_MS = 15 * SECOND;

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
  const statementId = await watchStatement(draft, gateway);
  const operation = { ...newOperation(attempt, gateway.prepare(attempt), draft.now), statementId };
  edit(draft, payment.id, (each) => ({ ...each, operations: [...each.operations, operation] }));
  return operation.id;
}

/** Gives whether the shopper may be handed it. */
function keepHandoff(draft: Draft, begun: Exchange<Handoff>): boolean {
  const { gateway, paymentId, operationId, answer: handoff } = begun;
  const { gatewayReference, lookup, details, state, stage } = operationIn(draft, paymentId, operationId);
  const alone = gateway.capabilities.oneLiveAttempt === true;
  if (handoff === undefined) {
    // Nobody was given a way to pay it, so the next visit need not wait for it.
    if (alone && state === "pending") editOperation(draft, paymentId, operationId, { stage: stage ?? "declined" });
    return false;
  }
  const overtaken = alone && openingAttempt(byId(draft.payments, paymentId), draft.now)?.id !== operationId;
  editOperation(draft, paymentId, operationId, {
    gatewayReference: handoff.gatewayReference ?? gatewayReference,
    lookup: handoff.lookup ?? lookup,
    details: { ...details, ...handoff.details },
    link: handoff.type === "link" && state === "pending" ? { url: handoff.url, liveUntil: handoff.liveUntil } : null,
    instructions: handoff.type === "instructions" ? handoff.instructions : null,
  });
  return !overtaken;
}

/** Gives the id of a new attempt, or what the shopper gets instead. Waits while another visit is opening one. */
async function reserve(
  engine: Engine,
  { referenceId, payment }: Loaded,
  gateway: Gateway,
): Promise<Changed<Attempted | string>> {
  const { origins, oneLiveAttempt = false } = gateway.capabilities;
  const deadline = performance.now() + RIVAL_PATIENCE_MS;
  for (let pause = 25; ; pause = Math.min(pause * 2, SECOND)) {
    const reserved = await change(engine, referenceId, async (draft): Promise<Attempted | string> => {
      const current = byId(draft.payments, payment.id);
      if (!takesAttempts(current, draft.payments, draft.now)) return { type: "closed" };
      const handoff = liveHandoff(current, draft.now);
      if (handoff !== undefined) return { type: "handoff", handoff, origins };
      if (oneLiveAttempt && openingAttempt(current, draft.now) !== undefined) return { type: "unavailable" };
      return addAttempt(draft, current, gateway);
    });
    const { result } = reserved;
    if (typeof result === "string" || result.type !== "unavailable" || performance.now() > deadline) return reserved;
    await sleep(pause);
  }
}

/** Writes a new attempt, and then lets the gateway say how the shopper gets there. */
export async function attempt(engine: Engine, loaded: Loaded, clientAddress: string | undefined): Promise<Attempted> {
  const { referenceId, payment } = loaded;
  if (!takesAttempts(payment, loaded.payments, engine.now())) return { type: "closed" };
  const gateway = await requireGateway(engine, payment);
  await lookBack(engine, loaded);
  const { payments, result } = await reserve(engine, loaded, gateway);
  if (typeof result !== "string") return result;

  const written = byId(payments, payment.id);
  const customer = written.customer && { ...written.customer, ip: written.customer.ip ?? clientAddress };
  const route = (name: string): string => `${engine.publicUrl}/${name}/${payment.account}?attempt=${result}`;
  const begun = await exchange(engine, { gateway, payment: { ...written, customer }, operationId: result }, (call) =>
    gateway.begin({ ...call, returnUrl: route("return"), webhookUrl: route("webhook") }),
  );
  const kept = await change(engine, referenceId, async (draft) => {
    await journal(draft, begun);
    return keepHandoff(draft, begun);
  });
  if (begun.answer === undefined || !kept.result) return { type: "unavailable" };
  return { type: "handoff", handoff: begun.answer, origins: gateway.capabilities.origins };
}
