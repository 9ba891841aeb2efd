import { z } from "zod";
import { labelSchema, parse, proseSchema } from "../base/parse.ts";
import { SECOND } from "../base/time.ts";
import { askIfDue } from "../engine/ask.ts";
import { sendFollowUp } from "../engine/follow-up.ts";
import { type Loaded, requirePayment } from "../engine/load.ts";
import { recheck } from "../engine/recheck.ts";
import { resolve } from "../engine/resolve.ts";
import { waitForShop } from "../engine/tell.ts";
import { addNudge, readNudges } from "../ledger/nudges.ts";
import { keyOf } from "../ledger/rows.ts";
import { chargesOf } from "../model/charges.ts";
import { byId } from "../model/operations.ts";
import type { FollowUpKind, OperationRecord, PaymentRecord } from "../model/records.ts";
import { amountToMove } from "./amounts.ts";
import type { Action, ActionResult } from "./browser/views.ts";
import { detailOf } from "./detail.ts";
import {
  type MoneyMove,
  type ReviewMove,
  type Situation,
  askable,
  idOf,
  mayDo,
  paymentMoves,
  reviewMoves,
} from "./moves.ts";
import { Refusal } from "./problems.ts";
import { ACTIONS, RESULTS } from "./texts/actions.ts";
import { type Visit, gatewayOf, loadVisible } from "./visit.ts";
import type { Voice } from "./voice.ts";

/** Keeps a form's keys apart from the shop's own. */
const KEY_PREFIX = "office:";
const ASK_PATIENCE_MS = 20 * SECOND;
const TONES = { done: "success", pending: "warning", failed: "danger" } as const;
const OUTCOMES = { record_yes: "succeeded", record_no: "failed" } as const;

const inputSchema = z.strictObject({
  payment: labelSchema,
  action: labelSchema,
  key: z.string().regex(/^[\w.:-]{8,128}$/, "must be 8 to 128 letters, digits or dashes, new for each form"),
  amount: z.string().max(64).optional(),
  note: z.string().optional(),
});

interface Deed {
  readonly visit: Visit;
  readonly loaded: Loaded;
  readonly input: z.output<typeof inputSchema>;
}

/** Judges the payment as it is once the order has followed. */
type Verdict = (payment: PaymentRecord) => Pick<ActionResult, "outcome" | "message">;

function isActionType(type: string): type is Action["type"] {
  return Object.hasOwn(ACTIONS, type);
}

function isFollowUp(operation: OperationRecord): operation is OperationRecord & { kind: FollowUpKind } {
  return ["capture", "void", "refund"].includes(operation.kind);
}

/** A refund that is split over captures has several parts. */
function judgeParts(voice: Voice, kind: FollowUpKind, parts: readonly OperationRecord[]): ReturnType<Verdict> {
  const failed = parts.find(({ state }) => state === "failed");
  if (failed !== undefined) {
    const reason = failed.reason === null ? "" : voice.reason(failed.reason);
    return { outcome: "failed", message: voice.say(RESULTS.refused, { reason }) };
  }
  const pending = parts.find(({ state }) => state === "pending");
  if (pending !== undefined) {
    return { outcome: "pending", message: voice.say(RESULTS[pending.approvalUrl === null ? "unknown" : "approval"]) };
  }
  const total = { amount: parts.reduce((sum, { amount }) => sum + amount, 0), currency: parts[0]?.currency ?? "" };
  return { outcome: "done", message: voice.say(RESULTS[kind], { amount: voice.money(total).text }) };
}

async function moveMoney(
  { visit: { engine, admin, voice }, loaded, input }: Deed,
  { type, kind, target, currency }: Pick<MoneyMove, "type" | "kind" | "target" | "currency">,
): Promise<Verdict> {
  const key = `${KEY_PREFIX}${input.key}`;
  const whole = type === "send_back" || kind === "void";
  const amount = whole || input.amount === undefined ? undefined : amountToMove(input.amount, currency);
  // An order may take stray money, or refuse its own, between this request's read and its write.
  const onlyIf = (payment: PaymentRecord): boolean => byId(chargesOf(payment), target).stray === (type === "send_back");
  const partsIn = ({ operations }: PaymentRecord): OperationRecord[] => operations.filter((each) => each.key === key);
  const sent = await sendFollowUp(engine, loaded, { kind, key, amount, operation: target, by: admin.name, onlyIf });
  if (partsIn(sent).length === 0) throw new Refusal("invalid_state");
  return (payment) => judgeParts(voice, kind, partsIn(payment));
}

function nudgeId({ input }: Deed): string {
  return keyOf(input.payment, input.action, input.key);
}

async function nudge(deed: Deed, kind: "ask" | "apply"): Promise<void> {
  const { engine, admin } = deed.visit;
  const paymentId = deed.loaded.payment.id;
  const row = { id: nudgeId(deed), paymentId, kind, requestedBy: admin.name, at: engine.now() };
  await engine.ledger.transaction((transaction) => addNudge(transaction, row));
  await recheck(engine, paymentId, false);
}

function answered(
  { visit: { voice } }: Deed,
  isAnswered: (operations: readonly OperationRecord[]) => boolean,
): Verdict {
  return ({ operations }) =>
    isAnswered(operations)
      ? { outcome: "done", message: voice.say(RESULTS.answered) }
      : { outcome: "pending", message: voice.say(RESULTS.unanswered) };
}

async function askAgain(deed: Deed, situation: Situation): Promise<Verdict> {
  const { engine } = deed.visit;
  const ids = askable(situation).map(({ id }) => id);
  await nudge(deed, "ask");
  const asking = ids.map((id) =>
    engine.background.run(askIfDue(engine, deed.loaded.referenceId, id, "nudge"), ASK_PATIENCE_MS),
  );
  await Promise.all(asking);
  return answered(deed, (operations) => operations.some(({ id, state }) => ids.includes(id) && state !== "pending"));
}

/** An order that still refuses the money may say so in a review of its own. */
function applied({ visit: { voice } }: Deed, reviewId: string): Verdict {
  return ({ reviews }) =>
    reviews.some(
      ({ closedAt, operationId }) => closedAt === null && operationId === byId(reviews, reviewId).operationId,
    )
      ? { outcome: "failed", message: voice.say(RESULTS.unapplied) }
      : { outcome: "done", message: voice.say(RESULTS.applied) };
}

function noteOf({ input }: Deed): string {
  const { data = "" } = proseSchema(2000).safeParse(input.note);
  if (data === "") throw new Refusal("bad_note");
  return data;
}

function closed({ visit }: Deed): Verdict {
  return () => ({ outcome: "done", message: visit.voice.say(RESULTS.closed) });
}

async function closeReview(deed: Deed, { type, review }: ReviewMove): Promise<Verdict> {
  const { engine, admin } = deed.visit;
  await resolve(engine, deed.loaded.payment.id, {
    code: review.code,
    operation: review.operationId ?? undefined,
    outcome: type === "record_yes" || type === "record_no" ? OUTCOMES[type] : undefined,
    note: noteOf(deed),
    by: admin.name,
  });
  return closed(deed);
}

/** A form that is submitted again finds its action gone, and is told what became of it. */
async function repeat(deed: Deed, type: Action["type"], target: string): Promise<Verdict | undefined> {
  const { operations, reviews } = deed.loaded.payment;
  if (type === "ask" || type === "apply") {
    const nudges = await deed.visit.engine.ledger.run((connection) => readNudges(connection, deed.input.payment));
    if (!nudges.some(({ id }) => id === nudgeId(deed))) return undefined;
    return type === "apply"
      ? applied(deed, target)
      : answered(deed, (all) => all.every(({ state }) => state !== "pending"));
  }
  if (type === "close" || type === "record_yes" || type === "record_no") {
    const review = reviews.find(({ id }) => id === target);
    return review?.closedBy === deed.visit.admin.name && review.note === noteOf(deed) ? closed(deed) : undefined;
  }
  const earlier = operations.filter(isFollowUp).find(({ key }) => key === `${KEY_PREFIX}${deed.input.key}`);
  if (earlier === undefined) return undefined;
  // The engine compares the request with the one that the key made, and sends nothing.
  const kind = type !== "send_back" ? type : earlier.kind === "void" ? "void" : "refund";
  return moveMoney(deed, { type, kind, target, currency: earlier.currency });
}

async function perform(deed: Deed): Promise<Verdict> {
  const { visit, loaded, input } = deed;
  const { payment } = loaded;
  const situation = { payment, gateway: await gatewayOf(visit, payment), now: visit.engine.now() };
  const moves = [...paymentMoves(situation), ...payment.reviews.flatMap((review) => reviewMoves(situation, review))];
  const move = moves.find((each) => idOf(each) === input.action);
  if (move === undefined) throw new Refusal("invalid_state");
  if ("kind" in move) return moveMoney(deed, move);
  if (move.type === "ask") return askAgain(deed, situation);
  if (move.type !== "apply") return closeReview(deed, move);
  await nudge(deed, "apply");
  return applied(deed, move.target);
}

export async function act(visit: Visit, raw: unknown): Promise<ActionResult> {
  const { engine, admin } = visit;
  const input = parse(inputSchema, raw, "invalid_input", "act");
  const [type = "", target = ""] = input.action.split(":");
  if (!isActionType(type)) throw new Refusal("invalid_state");
  if (!mayDo(admin, type)) throw new Refusal("forbidden");
  const deed = { visit, input, loaded: await loadVisible(visit, input.payment) };
  const verdict = (await repeat(deed, type, target)) ?? (await perform(deed));

  await waitForShop(engine, deed.loaded.referenceId);
  const { payment } = await requirePayment(engine, input.payment);
  const { outcome, message } = verdict(payment);
  return { outcome, tone: TONES[outcome], message, payment: await detailOf(visit, payment) };
}
