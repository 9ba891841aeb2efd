import { setTimeout as sleep } from "node:timers/promises";
import { describeError } from "../base/errors.ts";
import { formatMoney } from "../base/money.ts";
import { DAY, HOUR, MINUTE, SECOND } from "../base/time.ts";
import { type Claim, claimOne } from "../ledger/claims.ts";
import { attemptOf } from "../model/charges.ts";
import type { Gateway, Outcome } from "../model/gateway.ts";
import { isUnwanted } from "../model/handoffs.ts";
import { byId } from "../model/operations.ts";
import { applyFinding } from "../model/outcome.ts";
import type { OperationRecord, PaymentRecord } from "../model/records.ts";
import { withReview, withoutReviews } from "../model/reviews.ts";
import { askAgainAt, nextAskAt } from "../model/schedule.ts";
import { describeAccountChange, findGateway } from "./accounts.ts";
import { type Draft, changeClaimed, edit, editOperation, operationIn } from "./change.ts";
import type { Engine } from "./engine.ts";
import { type Exchange, MAX_MESSAGES, exchange, isOvertaken, record } from "./exchange.ts";
import { loadReference } from "./load.ts";

const RESERVATION_MS = 10 * MINUTE;
const RESOLVER_PATIENCE_MS = HOUR;
/** Longer than any gateway can tell of an operation, so an account that is back later would have nothing to add. */
const ACCOUNT_PATIENCE_MS = 60 * DAY;

/** An account that has long failed to load counts as gone, or its operations would never come before a person. */
async function gatewayToAsk(
  engine: Engine,
  payment: PaymentRecord,
  dueAt: number | null,
): Promise<Gateway | undefined> {
  try {
    return await findGateway(engine, payment);
  } catch (error) {
    if (dueAt === null || engine.now() < dueAt + RESOLVER_PATIENCE_MS) throw error;
    engine.logger.error("An account keeps failing to load.", { payment: payment.id, cause: describeError(error) });
    return undefined;
  }
}

function noteAccountIsBack(draft: Draft, paymentId: string, id: string): void {
  const closing = { now: draft.now, note: "The account is back." };
  edit(draft, paymentId, (payment) =>
    withoutReviews(payment, ({ code, operationId }) => code === "account_changed" && operationId === id, closing),
  );
}

/** The shop is reminded of a reservation at least once, and then it lapses and frees its amount. */
function tendReservation(draft: Draft, paymentId: string, operationId: string, gateway: Gateway | undefined): void {
  const { now } = draft;
  const { sentAt, createdAt, askedAt, state } = operationIn(draft, paymentId, operationId);
  if (sentAt !== null || state !== "pending") return;
  if (askedAt === null || now < createdAt + RESERVATION_MS) {
    editOperation(draft, paymentId, operationId, { askedAt: now, dueAt: now + MINUTE });
    edit(draft, paymentId, (payment) => ({ ...payment, revision: payment.revision + 1 }));
    return;
  }
  const reason = { code: "reservation_lapsed", message: "It was reserved and never confirmed, so it was not sent." };
  const outcome = { state: "failed", reason, neverArrived: true } as const;
  const numbers = gateway?.capabilities.numbers;
  draft.payments = applyFinding(draft.payments, { paymentId, operationId, outcome, source: "status", numbers, now });
}

function describeUnknown({ kind, amount, currency, gatewayReference, id }: OperationRecord, gateway: Gateway): string {
  return (
    `${gateway.name} has not told in time what became of the ${kind} of ${formatMoney(amount, currency)}. ` +
    `Look up ${gatewayReference ?? id} in its portal or ask the bank, and record the answer.`
  );
}

/** No more questions will be put, so a person has to find out. */
function giveUp(draft: Draft, paymentId: string, operationId: string, gateway: Gateway | undefined): void {
  const payment = byId(draft.payments, paymentId);
  const operation = operationIn(draft, payment.id, operationId);
  const pending = operation.state === "pending";
  // An account that is restored in time lets the questions go on.
  const awaitsAccount = pending && gateway === undefined && draft.now < operation.createdAt + ACCOUNT_PATIENCE_MS;
  editOperation(draft, payment.id, operationId, { dueAt: awaitsAccount ? draft.now + HOUR : null });
  // Storing a card moves no money, so nobody need find out.
  if (!pending || operation.kind === "register") return;
  if (gateway !== undefined) noteAccountIsBack(draft, payment.id, operationId);
  const concern =
    gateway === undefined
      ? ({ code: "account_changed", message: describeAccountChange(payment) } as const)
      : ({ code: "outcome_unknown", message: describeUnknown(operation, gateway) } as const);
  edit(draft, payment.id, (each) => withReview(each, { ...concern, operationId }, draft.now));
}

/** What follows a success, such as a chargeback, can come long after the gateway has stopped telling of failures. */
function isWorthAsking({ state, sentAt, dueAt }: OperationRecord, { capabilities }: Gateway, now: number): boolean {
  if (state === "succeeded") return capabilities.askAfterSuccess === true && dueAt !== null;
  return sentAt !== null && (capabilities.remembers === true || now < sentAt + capabilities.askForMs);
}

/** What led to a question. */
type Cause = "status" | "return" | "webhook" | "nudge";

/** Writes the answer to a call of ours. Of one that was overtaken it keeps only a verdict, and asks for the rest again. */
export async function recordAnswer(
  engine: Engine,
  draft: Draft,
  exchanged: Exchange<Outcome>,
  source: Cause | "reply",
): Promise<void> {
  const { gateway, paymentId, operationId, answer } = exchanged;
  if (answer === undefined || !isOvertaken(draft, exchanged)) return record(engine, draft, exchanged, source);
  const { reported = [], ...verdict } = answer;
  const isOutdated = verdict.state === "pending" && operationIn(draft, paymentId, operationId).state !== "pending";
  await record(engine, draft, { ...exchanged, answer: isOutdated ? undefined : verdict }, source);
  if (reported.length > 0) hurry(draft, paymentId, attemptOf(byId(draft.payments, paymentId), operationId).id, gateway);
}

/** Asks the gateway about a claimed operation, and sets the time of the next question. */
export async function ask(engine: Engine, claim: Claim, cause: Cause, onAnswer?: () => void): Promise<void> {
  const operationId = claim.id;
  const payments = await loadReference(engine, claim.referenceId);
  const payment = payments.find(({ operations }) => operations.some(({ id }) => id === operationId));
  if (payment === undefined) return;
  const operation = byId(payment.operations, operationId);
  const { sentAt, state, askedAt, dueAt: wasDueAt } = operation;
  const gateway = await gatewayToAsk(engine, payment, wasDueAt);

  if (sentAt === null || !gateway || !isWorthAsking(operation, gateway, engine.now())) {
    await changeClaimed(engine, claim, "release", (draft) => {
      (sentAt === null && state === "pending" ? tendReservation : giveUp)(draft, payment.id, operationId, gateway);
    });
    return;
  }

  const unwanted = isUnwanted(payment, operation, engine.now());
  const asked = await exchange(engine, { gateway, payment, operationId }, (call) =>
    unwanted && gateway.withdraw !== undefined ? gateway.withdraw(call) : gateway.ask(call),
  );
  onAnswer?.();
  await changeClaimed(engine, claim, "release", async (draft) => {
    const { now } = draft;
    const { dueAt, state: stateNow } = operationIn(draft, payment.id, operationId);
    const overtaken = isOvertaken(draft, asked);
    const hintedSince = overtaken || (dueAt !== null && dueAt !== wasDueAt);
    // A success would stand for good, though the failure that came meanwhile may be the later word.
    const isInDoubt = state === "pending" && stateNow === "failed" && asked.answer?.state === "succeeded";
    await recordAnswer(engine, draft, isInDoubt ? { ...asked, answer: undefined } : asked, cause);
    const current = operationIn(draft, payment.id, operationId).state;
    // A failed operation is asked about only after a hint of a late success, which stands until it gets a verdict.
    const open = current === "pending" || (current === "failed" && asked.answer?.state !== "failed");
    const unanswered = state === "succeeded" && asked.answer === undefined;
    const next = open ? nextAskAt(sentAt, now, gateway.capabilities) : unanswered ? askAgainAt(askedAt, now) : null;
    editOperation(draft, payment.id, operationId, { askedAt: now, dueAt: next });
    if (open && now >= sentAt + gateway.capabilities.askForMs) giveUp(draft, payment.id, operationId, gateway);
    if (hintedSince) hurry(draft, payment.id, operationId, gateway);
    noteAccountIsBack(draft, payment.id, operationId);
  });
}

/** Brings the next question forward as far as the gateway's limit allows. */
export function hurry(draft: Draft, paymentId: string, operationId: string, gateway: Gateway | undefined): void {
  const { state, parentId, sentAt, askedAt, dueAt, messageCount } = operationIn(draft, paymentId, operationId);
  const mayHaveNews = parentId === null && gateway?.capabilities.askAfterSuccess === true;
  if ((state === "succeeded" && !mayHaveNews) || sentAt === null) return;
  // A shopper can send hints without end, so those past a full journal wait longer. None is dropped.
  const gapMs = Math.max(gateway?.capabilities.askGapMs ?? 0, messageCount >= MAX_MESSAGES ? MINUTE : 0);
  const earliest = askedAt === null ? draft.now : Math.max(draft.now, askedAt + gapMs);
  // One that is due already moves too, which tells a question in flight that its answer may be out of date.
  const next = dueAt !== null && dueAt <= draft.now ? dueAt - 1 : Math.min(dueAt ?? earliest, earliest);
  editOperation(draft, paymentId, operationId, { dueAt: next });
}

/** Asks at once if the operation is due and nobody else is asking. Gives whether this call did. */
export async function askIfDue(engine: Engine, referenceId: string, id: string, cause: Cause): Promise<boolean> {
  const row = { table: "stotinka_operations", id, referenceId } as const;
  const claim = await engine.ledger.run((connection) => claimOne(connection, row, engine.now()));
  if (claim !== undefined) await ask(engine, claim, cause);
  return claim !== undefined;
}

/** For a browser, whose gateway's webhook often comes just ahead of it: asks, or waits for the question under way. */
export async function askForShopper(
  engine: Engine,
  referenceId: string,
  id: string,
  patienceMs: number,
): Promise<void> {
  const deadline = performance.now() + patienceMs;
  let hasWaitedForGap = false;
  for (let pause = 20; !(await askIfDue(engine, referenceId, id, "return")); pause = Math.min(pause * 2, 400)) {
    const operations = (await loadReference(engine, referenceId)).flatMap((payment) => payment.operations);
    const { state, dueAt } = byId(operations, id);
    const untilDue = (dueAt ?? Infinity) - engine.now();
    if (state !== "pending" || untilDue > (hasWaitedForGap ? 0 : SECOND) || performance.now() > deadline) return;
    hasWaitedForGap ||= untilDue > 0;
    await sleep(Math.max(pause, untilDue));
  }
}
