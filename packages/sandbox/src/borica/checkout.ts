import { randomUUID } from "node:crypto";
import type { SandboxClock } from "../clock.ts";
import type { Pause } from "../server.ts";
import { ONE_TIME_CODE, readCard, type Card, type CardEntry } from "./cards.ts";
import { ACTION, duplicateOf, isFinal, RC, resultOf, type Refusal, type Result } from "./codes.ts";
import type { Faults } from "./faults.ts";
import { cardholderInfo, issuerVerdict, softDecline } from "./issuer.ts";
import { echoReply, transactionReply } from "./replies.ts";
import type { AttemptRequest } from "./request.ts";
import { GUARDTIME } from "./timestamp.ts";
import type { Transaction, Transactions } from "./transactions.ts";
import { TRTYPES, type Fields } from "./types.ts";

const ECI: Record<Card["brand"], { authenticated: string; failed: string }> = {
  VISA: { authenticated: "05", failed: "07" },
  MCC: { authenticated: "02", failed: "00" },
};

/** A shopper's stay on the payment pages. */
export interface Visit {
  readonly id: string;
  readonly transaction: Transaction;
  /** Set while the one-time code is awaited. */
  card?: Card;
  /** Set while a slow issuer is being asked. */
  atIssuer?: boolean;
}

export type PageStep =
  { to: "card"; visit: Visit; mistake?: keyof CardEntry } | { to: "code"; visit: Visit; card: Card };

/** Where the shopper goes next: a page, or back to the shop with a reply that is not yet signed. */
export type CheckoutStep = PageStep | { to: "reply"; reply: Fields };

/** A sale or hold, from the shop's form to the issuer's answer. */
export class Checkout {
  readonly #visits = new Map<string, Visit>();
  readonly #visitsBySignature = new Map<string | undefined, Visit>();
  readonly #transactions: Transactions;
  readonly #faults: Faults;
  readonly #clock: SandboxClock;
  readonly #pause: Pause;

  constructor(transactions: Transactions, faults: Faults, clock: SandboxClock, pause: Pause) {
    this.#transactions = transactions;
    this.#faults = faults;
    this.#clock = clock;
    this.#pause = pause;
  }

  visit(id: string): Visit | undefined {
    return this.#visits.get(id);
  }

  /** The visit that this very form began, if its shopper is still on a page. */
  waiting(form: Fields): Visit | undefined {
    const visit = this.#visitsBySignature.get(form.P_SIGN);
    if (!visit || (visit.transaction.result.rc !== RC.formOpen && !visit.card)) return undefined;
    const unchanged = Object.entries(visit.transaction.request.fields).every(([name, value]) => form[name] === value);
    return unchanged ? visit : undefined;
  }

  begin(request: AttemptRequest): CheckoutStep | Refusal {
    const now = this.#clock.now();
    if (this.#transactions.recent(request, [TRTYPES.sale, TRTYPES.authorize], now)) {
      return { rc: RC.alreadyExecuted, problem: "ORDER was used on this terminal in the last 24 hours." };
    }
    const transaction: Transaction = {
      request,
      arrivedAt: now,
      result: resultOf(RC.formOpen),
      amount: request.amount,
      details: {},
    };
    const visit: Visit = { id: randomUUID(), transaction };
    this.#transactions.add(transaction);
    this.#visits.set(visit.id, visit);
    this.#visitsBySignature.set(request.fields.P_SIGN, visit);
    return { to: "card", visit };
  }

  /** Takes a form that has arrived before, as after Back or a reload. */
  resume(request: AttemptRequest): CheckoutStep | undefined {
    const visit = this.#visitsBySignature.get(request.fields.P_SIGN);
    return visit && (this.#closed(visit) ?? this.#showCardPage(visit));
  }

  cancel(visit: Visit): CheckoutStep {
    return this.#closed(visit) ?? this.#finish(visit, resultOf(RC.cancelled));
  }

  enterCard(visit: Visit, entry: CardEntry): CheckoutStep {
    const closed = this.#closed(visit);
    if (closed) return closed;

    const card = readCard(entry, this.#clock.now());
    if (typeof card === "string") return this.#showCardPage(visit, card);

    const { transaction } = visit;
    visit.card = card;
    transaction.result = softDecline(card, transaction.amount) ?? resultOf(RC.authenticating);
    transaction.details = { CARD: card.masked, CARD_BRAND: card.brand };
    return { to: "code", visit, card };
  }

  async enterCode(visit: Visit, code: string, chargedAmount?: number): Promise<CheckoutStep> {
    const closed = this.#closed(visit);
    if (closed) return closed;

    const { transaction, card } = visit;
    if (!card) return this.#showCardPage(visit);

    const authenticated = code.trim() === ONE_TIME_CODE;
    transaction.details = {
      ...transaction.details,
      ...this.#transactions.newReferences(),
      PARES_STATUS: authenticated ? "Y" : "N",
      AUTH_STEP_RES: authenticated ? "RREQ_Y" : "RREQ_N",
      ECI: ECI[card.brand][authenticated ? "authenticated" : "failed"],
      CARDHOLDERINFO: cardholderInfo(card, transaction.amount),
    };
    if (!authenticated) {
      // A soft decline whose strong authentication fails ends as 1A for every brand.
      const soft = transaction.result.action === ACTION.softDecline;
      return this.#finish(visit, resultOf(soft ? RC.softDeclineVisa : RC.authenticationFailed));
    }

    const forced = this.#faults.takeDecline(transaction.request.fields);
    if (forced) return this.#finish(visit, forced);

    const { rc, slow } = issuerVerdict(card, transaction.amount);
    if (slow) {
      visit.atIssuer = true;
      transaction.result = resultOf(RC.atIssuer);
      await this.#pause(transaction.request.terminal.slowIssuerMs);
      // No `await` may come between here and the result, or a second tab could pay too.
      visit.atIssuer = false;
    }
    if (rc === RC.approved) transaction.amount = chargedAmount ?? transaction.amount;
    return this.#finish(visit, resultOf(rc));
  }

  /** The answer for a shopper who can do nothing more here. It leaves the transaction as it is. */
  #closed({ transaction, atIssuer }: Visit): CheckoutStep | undefined {
    const now = this.#clock.now();
    if (isFinal(transaction.result)) {
      return { to: "reply", reply: transactionReply(transaction, duplicateOf(transaction.result), now) };
    }
    const expired = now.getTime() - transaction.arrivedAt.getTime() > GUARDTIME;
    if (!expired && !atIssuer) return undefined;
    const result = resultOf(atIssuer ? RC.accessDenied : RC.outsideWindow);
    return { to: "reply", reply: echoReply(transaction.request.fields, result, now) };
  }

  #showCardPage(visit: Visit, mistake?: keyof CardEntry): CheckoutStep {
    visit.card = undefined;
    visit.transaction.result = resultOf(RC.formOpen);
    visit.transaction.details = {};
    return { to: "card", visit, mistake };
  }

  #finish(visit: Visit, result: Result): CheckoutStep {
    const now = this.#clock.now();
    visit.card = undefined;
    this.#transactions.decide(visit.transaction, result, now);
    return { to: "reply", reply: transactionReply(visit.transaction, result, now) };
  }
}
