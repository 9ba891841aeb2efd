import { describeError } from "../base/errors.ts";
import { newId } from "../base/ids.ts";
import { takeNumber } from "../ledger/numbers.ts";
import type { Choice } from "../model/choices.ts";
import type { Gateway, Handoff, OperationDraft } from "../model/gateway.ts";
import { openingAttempt } from "../model/handoffs.ts";
import type { Picked } from "../model/menu.ts";
import { byId, newOperation } from "../model/operations.ts";
import type { PaymentRecord } from "../model/records.ts";
import { type Draft, change, edit, editOperation, operationIn } from "./change.ts";
import type { Engine } from "./engine.ts";
import { type Exchange, exchange, journal, record } from "./exchange.ts";
import { watchStatement } from "./watch.ts";

/** Writes an attempt, and gives its id. */
export async function addAttempt(
  draft: Draft,
  payment: PaymentRecord,
  gateway: Gateway,
  picked: Picked,
): Promise<string> {
  const { numbers } = gateway.capabilities;
  const charge = payment.capture === "manual" ? "authorize" : "sale";
  const attempt: OperationDraft = {
    id: newId("op"),
    kind: payment.amount === 0 ? "register" : charge,
    amount: payment.amount,
    currency: payment.currency,
    number: numbers === undefined ? null : await takeNumber(draft.transaction, payment, numbers, draft.now),
    parent: null,
  };
  const operation = {
    ...newOperation(attempt, gateway.prepare(attempt), draft.now),
    statementId: await watchStatement(draft, gateway),
    choice: picked.kept,
    withdrawable: gateway.withdraw !== undefined,
  };
  edit(draft, payment.id, (each) => ({ ...each, operations: [...each.operations, operation] }));
  return operation.id;
}

/** Gives whether the shopper may be handed it. */
function keepHandoff(draft: Draft, begun: Exchange<Handoff>): boolean {
  const { gateway, paymentId, operationId, answer: handoff } = begun;
  const { gatewayReference, lookup, details, state, stage, choice } = operationIn(draft, paymentId, operationId);
  const alone = gateway.capabilities.oneLiveAttempt === true;
  if (handoff === undefined) {
    // Nobody was given a way to pay it, so the next visit need not wait for it.
    const isDead = alone && state === "pending" && choice?.direct !== true;
    if (isDead) editOperation(draft, paymentId, operationId, { stage: stage ?? "declined" });
    return false;
  }
  const answered = handoff.type === "outcome";
  const overtaken = alone && openingAttempt(byId(draft.payments, paymentId), draft.now)?.id !== operationId;
  editOperation(draft, paymentId, operationId, {
    gatewayReference: handoff.gatewayReference ?? gatewayReference,
    lookup: handoff.lookup ?? lookup,
    details: { ...details, ...handoff.details },
    link: handoff.type === "link" && state === "pending" ? { url: handoff.url, liveUntil: handoff.liveUntil } : null,
    instructions: handoff.type === "instructions" ? handoff.instructions : null,
    choice: answered ? choice : choice && { ...choice, direct: false },
  });
  return answered || !overtaken;
}

export interface Begun {
  readonly payment: PaymentRecord;
  /** Absent if the gateway gave none that may be used. */
  readonly handoff?: Handoff | undefined;
}

/** Lets the gateway open an attempt that has been written, and writes what it said. It never throws. */
export async function begin(
  engine: Engine,
  about: {
    readonly referenceId: string;
    readonly gateway: Gateway;
    readonly payment: PaymentRecord;
    readonly operationId: string;
  },
  choice: Choice,
): Promise<Begun> {
  const { referenceId, gateway, payment, operationId } = about;
  const route = (name: string): string => `${engine.publicUrl}/${name}/${payment.account}?attempt=${operationId}`;
  const begun = await exchange(engine, about, (call) =>
    gateway.begin({ ...call, returnUrl: route("return"), webhookUrl: route("webhook"), choice }),
  );
  try {
    const { payments, result } = await change(engine, referenceId, async (draft) => {
      const usable = keepHandoff(draft, begun);
      if (begun.answer?.type !== "outcome") await journal(draft, begun);
      else await record(engine, draft, { ...begun, answer: begun.answer.outcome }, "reply");
      return usable;
    });
    return { payment: byId(payments, payment.id), handoff: result ? begun.answer : undefined };
  } catch (error) {
    // A throw would say that nothing was sent. The attempt is pending, and will be asked about.
    engine.logger.error("A gateway's reply could not be stored.", { payment: payment.id, cause: describeError(error) });
    return { payment };
  }
}
