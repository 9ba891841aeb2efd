import { StotinkaError } from "../base/errors.ts";
import { formatMoney } from "../base/money.ts";
import { DAY } from "../base/time.ts";
import { type Charge, chargesOf, familyOf, holdsMoney, sumChargedBack } from "./charges.ts";
import type { FollowUpRules, Gateway } from "./gateway.ts";
import type { FollowUpKind, OperationKind, OperationRecord, PaymentRecord } from "./records.ts";

export interface FollowUpRequest {
  readonly kind: FollowUpKind;
  readonly key: string;
  readonly amount?: number | undefined;
  readonly operation?: string | undefined;
}

export interface FollowUpPlan {
  /** More than one only for a refund that no single capture covers. */
  readonly parts: readonly { readonly parent: OperationRecord; readonly amount: number }[];
  readonly wholeRest: boolean;
}

export interface PossibleFollowUp {
  readonly kind: FollowUpKind;
  /** The most that it can be for. */
  readonly amount: number;
  readonly partial: boolean;
  /** No second request can follow, whatever this one's amount or result. */
  readonly oneTry: boolean;
}

type Declared = Pick<Gateway, "name" | "capabilities">;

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

/** A parent's amount, less all that has been or is being taken from it. */
function restOf(payment: PaymentRecord, parent: OperationRecord): number {
  const children = payment.operations.filter((each) => each.parentId === parent.id && counts(each));
  const taken = children.filter(({ kind }) => kind in KINDS).reduce((sum, { amount }) => sum + amount, 0);
  return Math.max(0, parent.amount - taken - sumChargedBack(children));
}

/** What the request may draw on, oldest first. It is never empty. */
function pickParents(payment: PaymentRecord, request: FollowUpRequest, gateway: Declared): OperationRecord[] {
  const { parents, missing } = KINDS[request.kind];
  const kinds = request.kind === "void" && gateway.capabilities.voidsSales === true ? [...parents, "sale"] : parents;
  const candidates = familyOf(payment, pickCharge(payment, request).id).filter(
    ({ kind, state }) => state === "succeeded" && kinds.includes(kind),
  );
  if (candidates.length === 0) throw new StotinkaError("invalid_state", `${missing}.`);
  const { operation, amount = Infinity } = request;
  const one =
    candidates.find(({ id }) => id === operation) ?? candidates.find((each) => restOf(payment, each) >= amount);
  if (one !== undefined) return [one];
  const withRest = candidates.filter((each) => restOf(payment, each) > 0);
  return withRest.length > 0 ? withRest : candidates;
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
  // A void in the gateway's portal can release only a part, and leave the rest to capture.
  if (rival !== undefined && (kind === "void" || restOf(payment, parent) === 0)) {
    throw new StotinkaError("invalid_state", `The hold has ended with a ${rival.kind}, so it can take no ${kind}.`);
  }
  const used = (each: OperationRecord): boolean => (tries === "one" ? !each.neverArrived : counts(each));
  const tried = followUpsOf(payment, parent, kind).find(used);
  if (tried === undefined || tries === "many") return;
  if (tries === "one_success") {
    if (tried.state === "pending") throw stillOpen(tried);
    const made = formatMoney(tried.amount, tried.currency);
    throw new StotinkaError("try_used", `${name} allows one ${kind}, and one of ${made} has been made.`);
  }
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
  { name, capabilities }: Declared,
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
  gateway: Declared,
  now: number,
): FollowUpPlan {
  const { name, capabilities } = gateway;
  const { kind } = request;
  const rules = capabilities.followUps[kind];
  if (rules === undefined) {
    const reason = capabilities.refusals?.[kind] ?? `${name} has no ${kind}. Arrange it with the bank.`;
    throw new StotinkaError("unsupported", reason);
  }
  const parents = pickParents(payment, request, gateway);
  for (const parent of parents) {
    checkTurn(payment, parent, kind, { name, ...rules });
    checkInTime(parent, kind, gateway, now);
  }

  const rest = parents.reduce((sum, parent) => sum + restOf(payment, parent), 0);
  const amount = request.amount ?? rest;
  const left = formatMoney(rest, parents[0]?.currency ?? payment.currency);
  if (amount > rest || rest === 0) {
    throw new StotinkaError("amount_too_large", `${left} is left to ${kind}, counting what is still pending.`);
  }
  if (amount < rest && !rules.partial) {
    throw new StotinkaError("unsupported", `${name} has no partial ${kind}. Leave out \`amount\` to ${kind} ${left}.`);
  }
  let unplaced = amount;
  const parts = parents.map((parent) => {
    const part = Math.min(unplaced, restOf(payment, parent));
    unplaced -= part;
    return { parent, amount: part };
  });
  // An amount that one capture covers is the whole rest only if no other capture has any.
  const all = pickParents(payment, { ...request, amount: undefined }, gateway);
  const wholeRest = amount === all.reduce((sum, parent) => sum + restOf(payment, parent), 0);
  return { parts: parts.filter((part) => part.amount > 0), wholeRest };
}

/** What could be sent for a charge just now. */
export function possibleFollowUps(
  payment: PaymentRecord,
  chargeId: string,
  gateway: Declared,
  now: number,
): PossibleFollowUp[] {
  return (["capture", "void", "refund"] as const).flatMap((kind) => {
    try {
      const { parts } = planFollowUp(payment, { kind, key: "", operation: chargeId }, gateway, now);
      const rules = gateway.capabilities.followUps[kind];
      const partial = kind !== "void" && rules?.partial === true;
      return {
        kind,
        amount: parts.reduce((sum, { amount }) => sum + amount, 0),
        partial,
        oneTry: rules?.tries === "one",
      };
    } catch (error) {
      if (error instanceof StotinkaError) return [];
      throw error;
    }
  });
}

/** Whether a request with a known key asks for the same as the operations that the key made. */
export function repeats(
  payment: PaymentRecord,
  earlier: readonly OperationRecord[],
  request: FollowUpRequest,
): boolean {
  const { kind, amount, operation } = request;
  const family = operation === undefined ? earlier : familyOf(payment, operation);
  const sameAmount =
    amount === undefined
      ? earlier.every(({ wholeRest }) => wholeRest)
      : amount === earlier.reduce((sum, each) => sum + each.amount, 0);
  return sameAmount && earlier.every((each) => each.kind === kind && family.includes(each));
}
