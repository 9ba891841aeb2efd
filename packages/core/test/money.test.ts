import { fromDecimal, toDecimal } from "@stotinka/core/internal";
import fc from "fast-check";
import { expect, test } from "vitest";

const RUNS = { seed: 1042, numRuns: 500 };
const currencies = fc.constantFrom("EUR", "JPY", "KWD", "CLF");

test.each([
  [4990, "EUR", "49.90"],
  [5, "EUR", "0.05"],
  [-5, "EUR", "-0.05"],
  [500, "JPY", "500"],
  [1, "KWD", "0.001"],
])("writes %i %s as %s", (amount, currency, decimal) => {
  expect(toDecimal(amount, currency)).toBe(decimal);
});

test("reads back every amount that it writes", () => {
  const property = fc.property(fc.maxSafeNat(), currencies, (amount, currency) => {
    expect(fromDecimal(toDecimal(amount, currency), currency)).toBe(amount);
  });
  fc.assert(property, RUNS);
});

test("takes trailing zeros, and never rounds a fraction of a cent", () => {
  const property = fc.property(fc.nat(), fc.integer({ min: 1, max: 9 }), (amount, digit) => {
    expect(fromDecimal(`${toDecimal(amount, "EUR")}000`, "EUR")).toBe(amount);
    expect(() => fromDecimal(`${toDecimal(amount, "EUR")}0${digit}`, "EUR")).toThrow("at most 2 places");
  });
  fc.assert(property, RUNS);
});

test.each(["", "-1", "1e3", "1,50", " 1", "1.", ".5", "90071992547409.92"])("refuses the amount %j", (decimal) => {
  expect(() => fromDecimal(decimal, "EUR")).toThrow("invalid_input");
});
