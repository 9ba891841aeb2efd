import fc from "fast-check";
import { expect, test } from "vitest";
import { addDays, dayOf, startOfDay } from "../../src/base/days.ts";
import { referencesIn, TYPED_REFERENCES, typedReference } from "../../src/gateways/infopay/gateways/references.ts";

const RUNS = { seed: 1042, numRuns: 300 };
const references = fc.integer({ min: 1, max: TYPED_REFERENCES - 1 }).map(typedReference);

test("finds a reference as people type it", () => {
  const prefixes = fc.constantFrom("TK", "tk", "ТК", "тк", "Tк", "ＴＫ");
  const gaps = fc.array(fc.constantFrom("", "", " ", "-", ".", "\n", "\u00a0"), { minLength: 9, maxLength: 9 });
  const words = fc.constantFrom("", "поръчка 1042", "Order no.7", "2027");
  const zeros = fc.constantFrom("0", "O", "о");
  const property = fc.property(
    references,
    prefixes,
    gaps,
    words,
    words,
    zeros,
    (reference, prefix, gap, before, after, zero) => {
      const digits = Array.from(reference.slice(2), (digit, index) => `${gap[index] ?? ""}${digit.replace("0", zero)}`);
      expect(referencesIn(before + prefix + digits.join("") + after)).toEqual([reference]);
    },
  );
  fc.assert(property, RUNS);
});

test("takes no wrong digit, and no swap of neighbours, for a reference", () => {
  const property = fc.property(references, (reference) => {
    const typos = [];
    for (let at = 2; at < reference.length; at++) {
      const [head, tail] = [reference.slice(0, at), reference.slice(at + 1)];
      for (let digit = 0; digit < 10; digit++) typos.push(`${head}${digit}${tail}`);
      typos.push(head + tail.charAt(0) + reference.charAt(at) + tail.slice(1));
    }
    expect(typos.filter((typo) => typo !== reference).flatMap(referencesIn)).toEqual([]);
  });
  fc.assert(property, { ...RUNS, numRuns: 100 });
});

test("gives different numbers different references", () => {
  const numbers = Array.from({ length: 10_000 }, (_, index) => [index * 10_000 + 1, TYPED_REFERENCES - 1 - index * 7]);
  expect(new Set(numbers.flat().map(typedReference)).size).toBe(new Set(numbers.flat()).size);
});

test("starts each day at midnight in Bulgaria, also when the clocks change", () => {
  for (let day = "2027-01-01"; day < "2028"; day = addDays(day, 1)) {
    expect([dayOf(startOfDay(day) - 1), dayOf(startOfDay(day))]).toEqual([addDays(day, -1), day]);
  }
  expect(new Date(startOfDay("2027-07-01")).toISOString()).toBe("2027-06-30T21:00:00.000Z");
});
