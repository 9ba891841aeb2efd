import type { Evidence, Fault, LedgerOperation, Movement } from "./evidence.ts";
import { type Family, sortIntoFamilies, sumOf } from "./families.ts";

function describe({ kind, amount, currency }: Movement | LedgerOperation): string {
  return `${kind} of ${amount} ${currency}`;
}

/** A hold or a loan that was granted and withdrawn before we heard of either moved no money, and reads as failed. */
function cameToNothing({ operations, movements }: Family): boolean {
  const [grant, end, ...rest] = movements;
  const wasWithdrawn = end?.kind === "void" && rest.length === 0 && grant?.amount === sumOf(movements, "void");
  return wasWithdrawn && operations.every(({ state }) => state === "failed");
}

function compare(family: Family): string[] {
  const { payment, operations, movements } = family;
  const doubted = operations.filter(({ id }) =>
    payment.reviews.some(({ code, operationId }) => code === "outcome_unknown" && operationId === id),
  );
  const recorded = operations.filter(({ state, kind }) => state === "succeeded" && kind !== "register");
  const missing: string[] = [];
  for (const movement of cameToNothing(family) ? [] : movements) {
    const at = recorded.findIndex((operation) => describe(operation) === describe(movement));
    if (at >= 0) recorded.splice(at, 1);
    // A doubt about an attempt covers whatever follows from it. One about a follow-up covers only that.
    else if (!doubted.some(({ kind, parentId }) => parentId === null || kind === movement.kind)) {
      missing.push(`A ${describe(movement)} (${movement.reference ?? ""}) is in the books, and not in the ledger.`);
    }
  }
  // A void names no amount of its own, so it shares a doubt about its attempt's, if the books have a void.
  const sharesDoubt = ({ kind, parentId, amount }: LedgerOperation): boolean =>
    kind === "void" &&
    sumOf(movements, "void") > 0 &&
    doubted.some((each) => each.id === parentId && each.amount === amount);
  const invented = recorded
    .filter((operation) => !doubted.includes(operation) && !sharesDoubt(operation))
    .map((operation) => `A ${describe(operation)} (${operation.id}) is in the ledger, and not in the books.`);
  return [...missing, ...invented];
}

/** A transfer that quotes no reference can only be put before a person, on a payment of its amount. */
function isPutToPerson({ reference, amount }: Movement, { payments }: Evidence): boolean {
  if (reference !== null) return false;
  return payments.some((each) => each.amount === amount && each.reviews.some(({ code }) => code === "money_unmatched"));
}

/** Every movement of money is in the ledger once, or is under an `outcome_unknown` review, and nothing else is there. */
export function inLedgerOnce(evidence: Evidence): Fault[] {
  const { families, orphans } = sortIntoFamilies(evidence);
  return [
    ...families.flatMap((family) =>
      compare(family).map((message) => ({ reference: family.payment.reference, message })),
    ),
    ...orphans
      .filter((movement) => !isPutToPerson(movement, evidence))
      .map((movement) => ({
        reference: undefined,
        message: `A ${describe(movement)} at ${movement.books} (${movement.reference ?? "no reference"}) belongs to no operation of the ledger.`,
      })),
  ];
}
