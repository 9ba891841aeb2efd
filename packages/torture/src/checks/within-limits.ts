import type { Evidence, Fault } from "./evidence.ts";
import { type Family, sortIntoFamilies, sumOf } from "./families.ts";

function excesses({ movements }: Family): string[] {
  const granted = sumOf(movements, "sale", "authorize");
  const limits = [
    ["captured or released", sumOf(movements, "capture", "void"), granted],
    ["captured", sumOf(movements, "capture"), sumOf(movements, "authorize")],
    ["refunded", sumOf(movements, "refund"), sumOf(movements, "sale", "capture")],
  ] as const;
  return limits
    .filter(([, moved, limit]) => moved > limit)
    .map(([what, moved, limit]) => `${moved} was ${what}, where the limit is ${limit}.`);
}

/** Nothing was captured or refunded twice, or above its limit. */
export function withinLimits(evidence: Evidence): Fault[] {
  const asked = new Map(evidence.requests?.map(({ key, amount }) => [key, amount]));
  const repeats = evidence.payments.flatMap(({ reference, operations }) =>
    [...new Set(operations.flatMap(({ key }) => key ?? []))].flatMap((key) => {
      const parts = operations.filter((each) => each.key === key && each.state === "succeeded");
      const moved = parts.reduce((sum, { amount }) => sum + amount, 0);
      // The parts of a split refund share a key, and each has a parent of its own.
      const isRepeated = new Set(parts.map(({ parentId }) => parentId)).size < parts.length;
      if (!isRepeated && moved <= (asked.get(key) ?? Infinity)) return [];
      return { reference, message: `The one request "${key}" moved ${moved}, in ${parts.length} operations.` };
    }),
  );
  const overLimit = sortIntoFamilies(evidence).families.flatMap((family) =>
    excesses(family).map((message) => ({ reference: family.payment.reference, message })),
  );
  return [...repeats, ...overLimit];
}
