import { inspect } from "node:util";
import { StotinkaError } from "@stotinka/core";
import fc from "fast-check";
import { expect, vi } from "vitest";

/** Inputs for each property. The seed is fixed, so a larger number goes further along the same path. */
const RUNS = Number(process.env.STOTINKA_RUNS ?? 30);
if (!Number.isInteger(RUNS) || RUNS < 1) throw new Error("STOTINKA_RUNS must be a whole number, such as 5000.");
vi.setConfig({ testTimeout: Math.max(RUNS * 2000, 60_000) });

/** `share` scales the runs: above 1 for a cheap property, and below for one that makes whole payments. */
export function forAll<Input>(inputs: fc.Arbitrary<Input>, holds: (input: Input) => unknown, share = 1) {
  const property = fc.asyncProperty(inputs, async (input) => {
    await holds(input);
  });
  return fc.assert(property, { seed: 1, numRuns: Math.ceil(RUNS * share), endOnFailure: true });
}

/** The value, or nothing after a `StotinkaError` that shows none of `hidden`. Any other throw fails the test. */
export async function valueOrRefusal<Value>(parse: () => Value, hidden: readonly string[] = []) {
  try {
    return await parse();
  } catch (error) {
    if (!(error instanceof StotinkaError)) throw error;
    expectHidden(inspect(error, { depth: 10, maxStringLength: null }), hidden);
    return undefined;
  }
}

export function expectHidden(shown: string, hidden: readonly string[]) {
  expect(
    hidden.filter((secret) => shown.includes(secret)),
    shown.slice(0, 2000),
  ).toEqual([]);
}

/** This process's own time, which a busy machine hardly changes. */
export async function cpuMs(work: () => unknown) {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}
