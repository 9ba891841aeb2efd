import type { PaymentStatus } from "@stotinka/core";
import type { Evidence, Fault, Sighting } from "./evidence.ts";

/** A status can change within its rank, as when a second charge follows a refund, but the rank never falls. */
const RANKS: Readonly<Record<PaymentStatus, number>> = {
  open: 0,
  processing: 0,
  expired: 0,
  cancelled: 1,
  registered: 2,
  authorized: 2,
  voided: 2,
  paid: 2,
  refunded: 2,
};

const STEPS = { pending: 0, failed: 1, succeeded: 2 } as const;

function stepsBack(before: Sighting, after: Sighting): string[] {
  const ofOperations = before.operations.flatMap(({ id, state, amount }) => {
    const now = after.operations.find((each) => each.id === id);
    if (now === undefined) return `${id} has vanished.`;
    if (STEPS[now.state] < STEPS[state]) return `${id} went from ${state} to ${now.state}.`;
    return state === "succeeded" && now.amount !== amount ? `${id} went from ${amount} to ${now.amount}.` : [];
  });
  const fell = RANKS[after.status] < RANKS[before.status];
  return fell ? [...ofOperations, `${after.id} went from ${before.status} to ${after.status}.`] : ofOperations;
}

/** No state went backwards, and no work is left undone. */
export function forwardAndDone({ history, payments, undone = [] }: Evidence): Fault[] {
  const references = new Map(payments.map(({ id, reference }) => [id, reference]));
  const latest = new Map<string, Sighting>();
  const backwards = history.flatMap((sighting) => {
    const before = latest.get(sighting.id) ?? sighting;
    latest.set(sighting.id, sighting);
    return stepsBack(before, sighting).map((message) => ({ reference: references.get(sighting.id), message }));
  });
  const lost = [...latest.keys()].filter((id) => !references.has(id)).map((id) => `${id} has vanished.`);
  const waiting = payments.flatMap(({ reference, operations, reviews }) =>
    operations
      .filter(({ id, state }) => state === "pending" && !reviews.some(({ operationId }) => operationId === id))
      .map(({ id, kind }) => ({ reference, message: `The ${kind} ${id} is still pending, and has no review.` })),
  );
  return [...backwards, ...waiting, ...[...lost, ...undone].map((message) => ({ reference: undefined, message }))];
}
