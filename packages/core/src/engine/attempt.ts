import { setTimeout as sleep } from "node:timers/promises";
import { SECOND } from "../base/time.ts";
import { readCards } from "../ledger/cards.ts";
import { isAttempt } from "../model/charges.ts";
import type { Gateway, Handoff } from "../model/gateway.ts";
import { attemptInDoubt, liveAttempt, liveHandoff, openingAttempt } from "../model/handoffs.ts";
import { type Menu, NOTHING_PICKED, type Picked, isSameChoice, menuOf, pick } from "../model/menu.ts";
import { byId } from "../model/operations.ts";
import type { PaymentRecord } from "../model/records.ts";
import { takesAttempts } from "../model/status.ts";
import { findGateway, requireGateway } from "./accounts.ts";
import { askIfDue, hurry } from "./ask.ts";
import { addAttempt, begin } from "./begin.ts";
import { type Changed, change } from "./change.ts";
import type { Engine } from "./engine.ts";
import { removeCard } from "./forget-card.ts";
import { type Loaded, loadAt } from "./load.ts";

/** Nobody gets through a gateway's pages faster than this. */
const QUICKEST_PAYMENT_MS = 20 * SECOND;
const LOOK_BACK_PATIENCE_MS = 3 * SECOND;
const RIVAL_PATIENCE_MS = 15 * SECOND;

export type Attempted =
  | { readonly type: "handoff"; readonly handoff: Handoff; readonly origins: readonly string[] }
  /** The shopper has something to choose first. `refused`: what they sent is not on the menu. */
  | { readonly type: "menu"; readonly menu: Menu; readonly origins: readonly string[]; readonly refused: boolean }
  /** A card was removed, which leaves the rest to choose from. */
  | { readonly type: "removed" }
  /** A card that we had was charged, or may have been, so all that is left is to see what became of it. */
  | { readonly type: "sent" }
  /** The payment takes no attempt. */
  | { readonly type: "closed" }
  /** The gateway did not open one. */
  | { readonly type: "unavailable" };

export interface Visit {
  readonly clientAddress: string | undefined;
  /** Set if the shopper has submitted a form. */
  readonly form: URLSearchParams | undefined;
}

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
  await engine.background.run(askIfDue(engine, referenceId, last.attempt.id, "return"), LOOK_BACK_PATIENCE_MS);
}

async function loadMenu(engine: Engine, payment: PaymentRecord, gateway: Gateway): Promise<Menu | undefined> {
  const owner = gateway.forgetCard === undefined ? null : payment.cardOwner;
  const choices = (await gateway.choices?.(payment, engine.now())) ?? {};
  const cards = owner === null ? [] : await engine.ledger.run((connection) => readCards(connection, owner));
  return menuOf({ ...payment, cardOwner: owner }, choices, cards, engine.now());
}

/** Gives what the shopper has chosen, or what they get until they have. */
async function choose(engine: Engine, loaded: Loaded, gateway: Gateway, visit: Visit): Promise<Picked | Attempted> {
  const menu = await loadMenu(engine, loaded.payment, gateway);
  if (menu === undefined) return NOTHING_PICKED;
  const { origins } = gateway.capabilities;
  const { form } = visit;
  if (form === undefined) {
    // Looking back may just have found it paid.
    const { payment, payments } = await loadAt(engine, { ...loaded, paymentId: loaded.payment.id });
    if (!takesAttempts(payment, payments, engine.now())) return { type: "closed" };
    return attemptInDoubt(payments) === undefined ? { type: "menu", menu, origins, refused: false } : { type: "sent" };
  }
  if (form.has("remove")) {
    const card = menu.cards.find(({ id }) => id === form.get("remove"));
    if (card !== undefined) await removeCard(engine, card.owner, card.id);
    return { type: "removed" };
  }
  return pick(loaded.payment, menu, form) ?? { type: "menu", menu, origins, refused: true };
}

/**
 * Gives the id of a new attempt, or what the shopper gets instead. Waits while another visit is opening one. A second
 * click on "pay" shares the fate of the first, and never charges the card again.
 */
async function reserve(
  engine: Engine,
  { referenceId, payment }: Loaded,
  gateway: Gateway,
  picked: Picked,
): Promise<Changed<Attempted | string>> {
  const { origins, oneLiveAttempt = false } = gateway.capabilities;
  const deadline = performance.now() + RIVAL_PATIENCE_MS;
  let isSecondClick = false;
  for (let pause = 25; ; pause = Math.min(pause * 2, SECOND)) {
    const reserved = await change(engine, referenceId, async (draft): Promise<[Attempted | string, "wait"?]> => {
      const { payments, now } = draft;
      const current = byId(payments, payment.id);
      if (!takesAttempts(current, payments, now)) return [{ type: "closed" }];
      const opening = openingAttempt(current, now);
      const doubtful = attemptInDoubt(payments);
      if (doubtful !== undefined) return doubtful === opening ? [{ type: "sent" }, "wait"] : [{ type: "sent" }];
      const handoff = liveHandoff(current, now);
      const fits = isSecondClick || isSameChoice(liveAttempt(current, now)?.choice ?? null, picked);
      if (handoff !== undefined && fits) return [{ type: "handoff", handoff, origins }];
      if (isSecondClick) return [{ type: "sent" }];
      if (oneLiveAttempt && opening !== undefined) return [{ type: "unavailable" }, "wait"];
      return [await addAttempt(draft, current, gateway, picked)];
    });
    const [result, wait] = reserved.result;
    if (typeof result === "string" || wait === undefined || performance.now() > deadline)
      return { ...reserved, result };
    isSecondClick ||= result.type === "sent";
    await sleep(pause);
  }
}

/** Asks the shopper what there is to ask, writes a new attempt, and then lets the gateway say how it goes on. */
export async function attempt(engine: Engine, loaded: Loaded, visit: Visit): Promise<Attempted> {
  const { referenceId, payment } = loaded;
  if (!takesAttempts(payment, loaded.payments, engine.now())) return { type: "closed" };
  const gateway = await requireGateway(engine, payment);
  await lookBack(engine, loaded);
  const picked = await choose(engine, loaded, gateway, visit);
  if ("type" in picked) return picked;
  const { payments, result: operationId } = await reserve(engine, loaded, gateway, picked);
  if (typeof operationId !== "string") return operationId;

  const written = byId(payments, payment.id);
  const customer = written.customer && { ...written.customer, ip: written.customer.ip ?? visit.clientAddress };
  const about = { referenceId, gateway, payment: { ...written, customer }, operationId };
  const { handoff } = await begin(engine, about, picked.choice);
  if (handoff !== undefined) return { type: "handoff", handoff, origins: gateway.capabilities.origins };
  return { type: picked.kept?.direct === true ? "sent" : "unavailable" };
}
