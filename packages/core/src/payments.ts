import { parse } from "./base/parse.ts";
import { SECOND } from "./base/time.ts";
import {
  type AddCardInput,
  type CardOwner,
  type RemoveCardInput,
  addCard,
  listCards,
  removeOwnCard,
} from "./engine/cards.ts";
import { type ChargeCardInput, chargeCard } from "./engine/charge-card.ts";
import { cancel } from "./engine/cancel.ts";
import { openEngine } from "./engine/engine.ts";
import { type CaptureInput, type RefundInput, type VoidInput, followUp } from "./engine/follow-up.ts";
import { present, requirePayment } from "./engine/load.ts";
import { type PaymentsOptions, optionsSchema } from "./engine/options.ts";
import { listForReference, listMessages } from "./engine/queries.ts";
import { recheck } from "./engine/recheck.ts";
import { type ReconcileResult, reconcile } from "./engine/reconcile.ts";
import { type ResolveInput, resolve } from "./engine/resolve.ts";
import type { StartInput } from "./engine/start-input.ts";
import { start } from "./engine/start.ts";
import type { Message } from "./ledger/journal.ts";
import type { Card } from "./model/cards.ts";
import type { Payment } from "./model/payment.ts";
import { type Office, createOffice } from "./office/office.ts";
import { handle } from "./web/router.ts";

const CLOSE_PATIENCE_MS = 30 * SECOND;

/** Cards that a gateway keeps for the shop's signed-in customers. */
export interface Cards {
  /** Stores a card without a purchase. Send the customer to `payUrl`; the status becomes "registered". */
  readonly add: (input: AddCardInput) => Promise<Payment>;
  /** Newest first. */
  readonly list: (owner: CardOwner) => Promise<Card[]>;
  /** The card is out of use at once. The gateway is asked to delete it until it has. */
  readonly remove: (input: RemoveCardInput) => Promise<void>;
  /** Charges a card that has a series, in the customer's absence. It throws only when it sends nothing. */
  readonly charge: (input: ChargeCardInput) => Promise<Payment>;
}

/** Each method also works unbound. */
export interface Payments {
  /** Gives the payment for a reference: the same one again while that is live or paid. Send the shopper to `payUrl`. */
  readonly start: (input: StartInput) => Promise<Payment>;
  /** Serves the routes under `publicUrl`. It never throws. */
  readonly handle: (request: Request, clientAddress?: string) => Promise<Response>;
  /** One bounded pass over all work that is due. Call it every few seconds; calls may overlap. */
  readonly reconcile: () => Promise<ReconcileResult>;
  /** Takes held money. Like `void` and `refund`, it throws only when it sends nothing: read the operation's `state`. */
  readonly capture: (id: string, input: CaptureInput) => Promise<Payment>;
  /** Releases a hold, or cancels a loan that has yet to be paid out. */
  readonly void: (id: string, input: VoidInput) => Promise<Payment>;
  /** Gives captured money back. */
  readonly refund: (id: string, input: RefundInput) => Promise<Payment>;
  /**
   * Stops new attempts. The open ones are withdrawn where the gateway can do that, and watched until they end. It moves
   * no money, and does nothing to a paid payment.
   */
  readonly cancel: (id: string) => Promise<Payment>;
  /** Closes a review, and can record what the bank said. */
  readonly resolve: (id: string, input: ResolveInput) => Promise<Payment>;
  /**
   * Has the next `reconcile` ask about the payment's pending operations and call `onChange` again. With `wait`,
   * `onChange` runs now, and is waited for up to 20 seconds: never wait while holding the order.
   */
  readonly recheck: (id: string, options?: { readonly wait?: boolean | undefined }) => Promise<void>;
  /** Throws `not_found` for an unknown id. */
  readonly get: (id: string) => Promise<Payment>;
  /** The payments of a reference, oldest first. */
  readonly find: (query: { readonly reference: string; readonly scope?: string | undefined }) => Promise<Payment[]>;
  /** The journal of a payment: each message to and from its gateway, redacted, oldest first. */
  readonly messages: (id: string) => Promise<Message[]>;
  readonly cards: Cards;
  /** What a merchant's screens show and do. */
  readonly office: Office;
  /** Waits for work in progress, and closes the ledger's connections. */
  readonly close: () => Promise<void>;
}

/** Checks the options, opens the ledger and, by default, migrates it. */
export async function createPayments(options: PaymentsOptions): Promise<Payments> {
  const engine = await openEngine(parse(optionsSchema, options, "invalid_config", "options"));
  const tracked = <Result>(work: Promise<Result>): Promise<Result> => engine.background.track(work);
  let closing: Promise<void> | undefined;
  return {
    start: (input) => tracked(start(engine, input)),
    handle: (request, clientAddress) => tracked(handle(engine, request, clientAddress)),
    reconcile: () => tracked(reconcile(engine)),
    capture: (id, input) => tracked(followUp(engine, "capture", id, input)),
    void: (id, input) => tracked(followUp(engine, "void", id, input)),
    refund: (id, input) => tracked(followUp(engine, "refund", id, input)),
    cancel: (id) => tracked(cancel(engine, id)),
    resolve: (id, input) => tracked(resolve(engine, id, input)),
    recheck: (id, { wait = false } = {}) => tracked(recheck(engine, id, wait)),
    get: async (id) => present(engine, (await tracked(requirePayment(engine, id))).payment),
    find: (query) => tracked(listForReference(engine, query)),
    messages: (id) => tracked(listMessages(engine, id)),
    cards: {
      add: (input) => tracked(addCard(engine, input)),
      list: (owner) => tracked(listCards(engine, owner)),
      remove: (input) => tracked(removeOwnCard(engine, input)),
      charge: (input) => tracked(chargeCard(engine, input)),
    },
    office: createOffice(engine),
    close: () => (closing ??= engine.background.finish(CLOSE_PATIENCE_MS).then(() => engine.ledger.close())),
  };
}
