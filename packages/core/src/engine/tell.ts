import { setTimeout as sleep } from "node:timers/promises";
import { describeError } from "../base/errors.ts";
import { proseSchema } from "../base/parse.ts";
import { MINUTE, SECOND } from "../base/time.ts";
import { type Claim, LEASE_MS, claimOne, keepClaim } from "../ledger/claims.ts";
import { readEvents, removeEvents } from "../ledger/outbox.ts";
import { readTelling, saveTelling } from "../ledger/references.ts";
import { chargesOf, holdsMoney, keptCharge } from "../model/charges.ts";
import type { PaymentRecord } from "../model/records.ts";
import { withReview, withoutReviews } from "../model/reviews.ts";
import { retryPauseMs } from "../model/schedule.ts";
import { type Draft, changeClaimed, edit } from "./change.ts";
import type { Engine } from "./engine.ts";
import { present, loadReference } from "./load.ts";
import { reverseStrays } from "./reverse.ts";

/** Changes that `onChange` itself makes are told at once, so many times over. */
const MAX_ROUNDS = 5;
/** With the growing pauses, about five minutes of failing. */
const FAILURES_BEFORE_REVIEW = 7;
/** One takeover is a restart. */
const TAKEOVERS_BEFORE_REVIEW = 2;
/** An `onChange` that takes longer is given up for dead, and another process may take over. */
const LONGEST_CALL_MS = 10 * MINUTE;
const EVENTS_PER_ROUND = 100;

interface Round {
  /** The payments as `onChange` saw them, by whether it returned. */
  readonly heard: PaymentRecord[];
  readonly unheard: PaymentRecord[];
  readonly delivered: string[];
  failed: boolean;
}

/** Opens `order_refused`. Gives the payment as it was seen, with that review, or nothing if the claim was lost. */
async function refuse(
  engine: Engine,
  claim: Claim,
  seen: PaymentRecord,
  why: string,
): Promise<PaymentRecord | undefined> {
  const charge = keptCharge(seen) ?? chargesOf(seen).find(holdsMoney);
  if (charge === undefined) return seen;
  const message = proseSchema(1000).parse(why.slice(0, 1000)) || "The order cannot take this money.";
  const concern = { code: "order_refused", operationId: charge.id, message } as const;
  const { result } = await changeClaimed(engine, claim, "renew", (draft) => {
    edit(draft, seen.id, (payment) => withReview(payment, concern, draft.now));
    return withReview(seen, concern, draft.now);
  });
  return result;
}

async function tellOne(engine: Engine, claim: Claim, seen: PaymentRecord): Promise<void> {
  const answer = await engine.onChange?.(present(engine, seen));
  const payment = typeof answer?.review === "string" ? await refuse(engine, claim, seen, answer.review) : seen;
  if (engine.strayMoney !== "reverse" || payment === undefined || !chargesOf(payment).some(({ stray }) => stray))
    return;
  // Whoever has taken over may be putting this very money on an order.
  if (await engine.ledger.run((connection) => keepClaim(connection, claim, "renew", engine.now()))) {
    await reverseStrays(engine, { referenceId: claim.referenceId, payment });
  }
}

function flagUnheard(draft: Draft, unheard: readonly PaymentRecord[]): void {
  const message = "Money has moved, but updating the order keeps failing. See the shop's log; it is still being tried.";
  const concern = { code: "order_not_updated", operationId: null, message } as const;
  for (const { id } of unheard) {
    edit(draft, id, (payment) => (chargesOf(payment).length > 0 ? withReview(payment, concern, draft.now) : payment));
  }
}

/** An `onChange` that hangs, or ends its process, never gets to the end of a round, so its review opens beforehand. */
async function flagIfStuck(engine: Engine, claim: Claim): Promise<void> {
  const telling = await engine.ledger.run((connection) => readTelling(connection, claim.referenceId));
  if ((telling?.takeovers ?? 0) < TAKEOVERS_BEFORE_REVIEW) return;
  await changeClaimed(engine, claim, "renew", (draft) => {
    const unheard = draft.payments.filter(({ revision, heardRevision }) => revision > heardRevision);
    flagUnheard(draft, unheard);
  });
}

async function runRound(engine: Engine, claim: Claim): Promise<Round> {
  const round: Round = { heard: [], unheard: [], delivered: [], failed: false };
  const fail = (what: string, payment: string, error: unknown): void => {
    round.failed = true;
    engine.logger.error(`${what} failed, and will be called again.`, { payment, cause: describeError(error) });
  };

  // Read before the payments, so that no event tells of a change that `onChange` has yet to be shown.
  const events =
    engine.onEvent === undefined
      ? []
      : await engine.ledger.run((connection) => readEvents(connection, claim.referenceId, EVENTS_PER_ROUND));

  for (const payment of await loadReference(engine, claim.referenceId)) {
    if (payment.heardRevision >= payment.revision) continue;
    try {
      await tellOne(engine, claim, payment);
      round.heard.push(payment);
    } catch (error) {
      round.unheard.push(payment);
      fail("onChange", payment.id, error);
    }
  }

  for (const event of events) {
    try {
      await engine.onEvent?.(event);
      round.delivered.push(event.id);
    } catch (error) {
      fail("onEvent", event.paymentId, error);
      break;
    }
  }
  return round;
}

/** Writes how far the shop has heard, and when it is next to be told. Gives whether that is now. */
async function closeRound(engine: Engine, draft: Draft, referenceId: string, round: Round): Promise<boolean> {
  const { now, transaction } = draft;
  const failures = round.failed ? draft.telling.failures + 1 : 0;
  for (const { id, revision } of round.heard) {
    const closing = { now, note: "The shop has taken the change." };
    edit(draft, id, (payment) => ({
      ...withoutReviews(payment, ({ code }) => code === "order_not_updated", closing),
      heardRevision: revision,
    }));
  }
  if (failures >= FAILURES_BEFORE_REVIEW) flagUnheard(draft, round.unheard);

  await removeEvents(transaction, round.delivered);
  const more =
    draft.payments.some(({ revision, heardRevision }) => revision > heardRevision) ||
    (engine.onEvent !== undefined && (await readEvents(transaction, referenceId, 1)).length > 0);
  const dueAt = round.failed ? now + retryPauseMs(failures) : more ? now : null;
  await saveTelling(transaction, referenceId, { dueAt, failures, takeovers: 0 });
  return dueAt === now;
}

async function tellOnce(engine: Engine, claim: Claim): Promise<boolean> {
  const began = performance.now();
  const heartbeat = setInterval(() => {
    if (performance.now() - began > LONGEST_CALL_MS) clearInterval(heartbeat);
    const renewing = engine.ledger.run((connection) => keepClaim(connection, claim, "renew", engine.now()));
    void engine.background.run(renewing, 0);
  }, LEASE_MS / 4).unref();
  try {
    const round = await runRound(engine, claim);
    const { result } = await changeClaimed(engine, claim, "release", (draft) =>
      closeRound(engine, draft, claim.referenceId, round),
    );
    return result === true;
  } finally {
    clearInterval(heartbeat);
  }
}

function claimReference(engine: Engine, referenceId: string): Promise<Claim | undefined> {
  const row = { table: "stotinka_references", id: referenceId, referenceId } as const;
  return engine.ledger.run((connection) => claimOne(connection, row, engine.now()));
}

/** Tells the shop all that it has not heard about a claimed reference. */
export async function tell(engine: Engine, first: Claim): Promise<void> {
  await flagIfStuck(engine, first);
  let claim: Claim | undefined = first;
  for (let rounds = 1; claim !== undefined && (await tellOnce(engine, claim)) && rounds < MAX_ROUNDS; rounds++) {
    claim = await claimReference(engine, first.referenceId);
  }
}

/** Tells the shop now, if there is news and nobody else is at it. Gives whether this call did. */
export async function tellIfDue(engine: Engine, referenceId: string): Promise<boolean> {
  const claim = await claimReference(engine, referenceId);
  if (claim !== undefined) await tell(engine, claim);
  return claim !== undefined;
}

/** For a browser: returns once `onChange` has had its turn, here or in another process, or when patience ends. */
export function waitForShop(engine: Engine, referenceId: string, patienceMs: number = 20 * SECOND): Promise<void> {
  const deadline = performance.now() + patienceMs;
  const wait = async (): Promise<void> => {
    for (let pause = 20; performance.now() < deadline; pause = Math.min(pause * 2, 400)) {
      if (await tellIfDue(engine, referenceId)) return;
      const telling = await engine.ledger.run((connection) => readTelling(connection, referenceId));
      if ((telling?.dueAt ?? Infinity) > engine.now()) return;
      await sleep(pause);
    }
  };
  return engine.background.run(wait(), patienceMs);
}
