import { afterAll, beforeAll, expect, test } from "vitest";
import { killAtRandom } from "../src/faults/killers.ts";
import { judge } from "../src/faults/judge.ts";
import { problemsOf } from "../src/faults/report.ts";
import { type Outcome, runFaults } from "../src/faults/run.ts";
import { openShop } from "../src/faults/shop/store.ts";
import type { Store } from "../src/faults/store.ts";

let store: Store;
let outcome: Outcome;

beforeAll(async () => {
  store = await openShop("sqlite");
  outcome = await runFaults(store, killAtRandom, { kills: 4, restarts: 0, customers: 8 }, 1);
});
afterAll(() => store.stop());

test("a shop that is killed in the middle of its work loses no money", () => {
  expect(outcome.violations).toEqual([]);
  expect(outcome.movements).toBeGreaterThan(10);
  expect(outcome.faults.flatMap(({ cut }) => cut).length).toBeGreaterThan(3);
});

test("a run fails if its kills cut off no work", () => {
  const faults = outcome.faults.map(({ kind }) => ({ kind, cut: [] }));
  expect(problemsOf({ ...outcome, faults })).toContain("Only 0 of 4 kills cut off a step that moves money.");
});

test("a run fails if the shop has lost its orders, or has refunded what nobody asked for", async () => {
  const { violations } = await judge({ ...store, read: () => Promise.resolve({ orders: [] }) }, [], new Map());
  expect(new Set(violations.map(({ check }) => check))).toEqual(new Set(["on one order", "within limits"]));
});
