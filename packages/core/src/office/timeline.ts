import type { Nudge } from "../ledger/nudges.ts";
import type { OperationRecord, PaymentRecord, ReviewRecord } from "../model/records.ts";
import { REVERSAL_KEY_PREFIX } from "../model/strays.ts";
import type { Wording } from "./browser/labels.ts";
import type { TimelineEntry } from "./browser/views.ts";
import { reviewWording } from "./texts/reviews.ts";
import { HISTORY, OPERATIONS, OPERATION_STATES } from "./texts/states.ts";
import type { Visit } from "./visit.ts";
import type { Voice } from "./voice.ts";

type Happening = Pick<TimelineEntry, "id" | "title"> & Partial<Omit<TimelineEntry, "at">> & { readonly at: number };

const SOURCES: Readonly<Partial<Record<string, Wording>>> = {
  status: HISTORY.byStatus,
  statement: HISTORY.byStatement,
  person: HISTORY.byPerson,
};

function stateOf({ state, stage, sentAt, approvalUrl }: OperationRecord): keyof typeof OPERATION_STATES {
  if (state !== "pending") return state;
  if (sentAt === null) return "reserved";
  return approvalUrl === null ? (stage ?? state) : "approval";
}

function remarksOn(voice: Voice, { state, settledBy, reported, key, reason }: OperationRecord): string | null {
  const source = state === "succeeded" ? SOURCES[settledBy ?? ""] : undefined;
  const wordings = [
    ...(reported ? [HISTORY.reported] : source === undefined ? [] : [source]),
    ...(key?.startsWith(REVERSAL_KEY_PREFIX) === true && state === "succeeded" ? [HISTORY.reversed] : []),
  ];
  const remarks = [...(reason === null ? [] : [voice.reason(reason)]), ...wordings.map((each) => voice.say(each))];
  return remarks.length === 0 ? null : remarks.join(" ");
}

function ofOperation({ voice, admin }: Visit, operation: OperationRecord): Happening {
  const { id, kind, createdAt, gatewayReference, requestedBy, approvalUrl } = operation;
  const state = stateOf(operation);
  // Whoever has the link may be able to approve the transfer.
  const linked = approvalUrl !== null && /^https?:/.test(approvalUrl) && admin.may.includes("refund");
  return {
    id,
    at: createdAt,
    title: voice.say(OPERATIONS[kind]),
    amount: voice.money(operation),
    state: voice.badge(state, OPERATION_STATES[state]),
    gatewayReference,
    text: remarksOn(voice, operation),
    by: requestedBy,
    link: linked ? { label: voice.say(HISTORY.approve), url: approvalUrl } : null,
  };
}

function ofOpening(voice: Voice, { id, code, openedAt }: ReviewRecord): Happening {
  return { id, at: openedAt, title: voice.say(HISTORY.opened, { title: voice.say(reviewWording(code).title) }) };
}

function ofClosing(voice: Voice, { id, code, closedAt, closedBy, note }: ReviewRecord): Happening[] {
  if (closedAt === null) return [];
  const title = voice.say(HISTORY.closed, { title: voice.say(reviewWording(code).title) });
  // The entry before it already shows the cause that went away.
  return [{ id: `${id}:closed`, at: closedAt, title, by: closedBy, text: closedBy === null ? null : note }];
}

/** Oldest first. Within one instant, causes come before their effects. */
export function timelineOf(visit: Visit, payment: PaymentRecord, nudges: readonly Nudge[]): TimelineEntry[] {
  const { voice } = visit;
  const { id, createdAt, cancelledAt, operations, reviews } = payment;
  const happenings: Happening[] = [
    { id, at: createdAt, title: voice.say(HISTORY.started) },
    ...operations.flatMap((operation) => [
      ofOperation(visit, operation),
      ...reviews.filter(({ operationId }) => operationId === operation.id).map((each) => ofOpening(voice, each)),
    ]),
    ...(cancelledAt === null ? [] : [{ id: `${id}:cancelled`, at: cancelledAt, title: voice.say(HISTORY.cancelled) }]),
    ...reviews.filter(({ operationId }) => operationId === null).map((each) => ofOpening(voice, each)),
    ...nudges.map(({ id, at, kind, requestedBy }) => ({ id, at, title: voice.say(HISTORY[kind]), by: requestedBy })),
    ...reviews.flatMap((each) => ofClosing(voice, each)),
  ];
  const blank = { amount: null, state: null, gatewayReference: null, text: null, by: null, link: null };
  return happenings
    .sort((one, other) => one.at - other.at)
    .map((happening) => ({ ...blank, ...happening, at: voice.moment(happening.at) }));
}
