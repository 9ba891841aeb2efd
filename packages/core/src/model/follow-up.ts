import { StotinkaError } from "../base/errors.ts";
import { formatMoney } from "../base/money.ts";
import { DAY } from "../base/time.ts";
import { type Charge, chargesOf, familyOf, holdsMoney } from "./charges.ts";
import type { FollowUpRules, Gateway } from "./gateway.ts";
import type { FollowUpKind, OperationKind, OperationRecord, PaymentRecord } from "./records.ts";

export interface FollowUpRequest {
  readonly kind: FollowUpKind;
  readonly key: string;
  readonly amount?: number | undefined;
  readonly operation?: string | undefined;
}

export interface FollowUpPlan {
  readonly parent: OperationRecord;
  readonly amount: number;
  readonly wholeRest: boolean;
}

/** What each follow-up acts on, and which other follow-up of the same parent rules it out. */
const KINDS: Record<FollowUpKind, { parents: OperationKind[]; rival?: FollowUpKind; missing: string }> = {
  capture: { parents: ["authorize"], rival: "void", missing: "There is no hold to capture" },
  void: {
    parents: ["authorize"],
    rival: "capture",
    missing: "There is no hold to void; refund captured money instead",
  },
  refund: { parents: ["sale", "capture"], missing: "Nothing has been captured; void a hold instead" },
};

function pickCharge(payment: PaymentRecord, { kind, operation }: FollowUpRequest): Charge {
  const charges = chargesOf(payment);
  if (operation !== undefined) {
    const named = charges.find(({ id }) => familyOf(payment, id).some((each) => each.id === operation));
    if (named !== undefined) return named;
    throw new StotinkaError(
      "not_found",
      `\`operation\` is not a charge of ${payment.id}. Take an id from \`charges\`.`,
    );
  }
  const live = charges.filter(holdsMoney);
  if (live.length > 1) {
    const ids = live.map(({ id }) => id).join(" or ");
    throw new StotinkaError("operation_required", `${payment.id} is paid more than once. Set \`operation\` to ${ids}.`);
  }
  const charge = live[0] ?? charges.at(-1);
  if (charge === undefined) throw new StotinkaError("invalid_state", `${KINDS[kind].missing}: nothing has been paid.`);
  return charge;
}

/** Pending operations count against every limit. */
function counts({ state }: OperationRecord): boolean {
  return state !== "failed";
}

function followUpsOf(payment: PaymentRecord, parent: OperationRecord, kind?: FollowUpKind): OperationRecord[] {
  return payment.operations.filter((each) => each.parentId === parent.id && each.kind === kind);
}

function restOf(payment: PaymentRecord, parent: OperationRecord, kind: FollowUpKind): number {
  return followUpsOf(payment, parent, kind)
    .filter(counts)
    .reduce((rest, { amount }) => rest - amount, parent.amount);
}

function pickParent(payment: PaymentRecord, request: FollowUpRequest): OperationRecord {
  const { parents, missing } = KINDS[request.kind];
  const candidates = familyOf(payment, pickCharge(payment, request).id).filter(
    ({ kind, state }) => state === "succeeded" && parents.includes(kind),
  );
  const parent =
    candidates.find(({ id }) => id === request.operation) ??
    candidates.find((each) => restOf(payment, each, request.kind) >= (request.amount ?? 1)) ??
    candidates[0];
  if (parent === undefined) throw new StotinkaError("invalid_state", `${missing}.`);
  return parent;
}

function stillOpen({ kind, amount, currency }: OperationRecord): StotinkaError {
  const what = `A ${kind} of ${formatMoney(amount, currency)}`;
  return new StotinkaError("operation_pending", `${what} has no outcome yet. The gateway is being asked; wait for it.`);
}

function checkTurn(
  payment: PaymentRecord,
  parent: OperationRecord,
  kind: FollowUpKind,
  { name, tries }: Pick<Gateway, "name"> & FollowUpRules,
): void {
  const rival = followUpsOf(payment, parent, KINDS[kind].rival).find(counts);
  if (rival?.state === "pending") throw stillOpen(rival);
  if (rival !== undefined) {
    throw new StotinkaError("invalid_state", `The hold has ended with a ${rival.kind}, so it can take no ${kind}.`);
  }
  const tried = followUpsOf(payment, parent, kind).find(({ neverArrived }) => !neverArrived);
  if (tried === undefined || tries === "many") return;
  const outcome = tried.state === "pending" ? "has no outcome yet" : tried.state;
  throw new StotinkaError(
    "try_used",
    `${name} allows one try at a ${kind}, whatever its amount or result. It was used for ` +
      `${formatMoney(tried.amount, tried.currency)} and ${outcome}. Nothing was sent; for more, contact the bank.`,
  );
}

/** Throws once the gateway no longer takes this follow-up of `parent`. */
export function checkInTime(
  parent: OperationRecord,
  kind: FollowUpKind,
  { name, capabilities }: Pick<Gateway, "name" | "capabilities">,
  now: number,
): void {
  const withinMs = capabilities.followUps[kind]?.withinMs;
  if (withinMs === undefined || now <= (parent.sentAt ?? parent.createdAt) + withinMs) return;
  const limit = `${Math.floor(withinMs / DAY)} days`;
  throw new StotinkaError("too_late", `${name} takes a ${kind} within ${limit}, which have passed. Contact the bank.`);
}

/** Decides what a capture, void or refund acts on and for how much, or throws the reason why it cannot be sent. */
export function planFollowUp(
  payment: PaymentRecord,
  request: FollowUpRequest,
  { name, capabilities }: Pick<Gateway, "name" | "capabilities">,
  now: number,
): FollowUpPlan {
  const { kind } = request;
  const rules = capabilities.followUps[kind];
  if (rules === undefined) {
    const reason = capabilities.refusals?.[kind] ?? `${name} has no ${kind}. Arrange it with the bank.`;
    throw new StotinkaError("unsupported", reason);
  }
  const parent = pickParent(payment, request);
  checkTurn(payment, parent, kind, { name, ...rules });
  checkInTime(parent, kind, { name, capabilities }, now);

  const rest = restOf(payment, parent, kind);
  const amount = request.amount ?? rest;
  const left = formatMoney(Math.max(rest, 0), parent.currency);
  if (amount > rest || rest <= 0) {
    throw new StotinkaError("amount_too_large", `${left} is left to ${kind}, counting what is still pending.`);
  }
  if (amount < rest && !rules.partial) {
    throw new StotinkaError("unsupported", `${name} has no partial ${kind}. Leave out \`amount\` to ${kind} ${left}.`);
  }
  return { parent, amount, wholeRest: amount === rest };
}

/** Whether a request with a known key asks for the same as the operation that the key made. */
export function repeats(payment: PaymentRecord, earlier: OperationRecord, request: FollowUpRequest): boolean {
  const sameAmount = request.amount === undefined ? earlier.wholeRest : request.amount === earlier.amount;
  const sameCharge =
    request.operation === undefined || familyOf(payment, request.operation).some(({ id }) => id === earlier.id);
  return earlier.kind === request.kind && sameAmount && sameCharge;
}
