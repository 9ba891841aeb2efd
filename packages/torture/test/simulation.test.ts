import { beforeAll, expect, test } from "vitest";
import { HAPPENINGS } from "../src/simulation/happenings.ts";
import { describeViolations } from "../src/simulation/report.ts";
import { type WorldResult, simulate } from "../src/simulation/run.ts";

async function worlds(...seeds: number[]) {
  const results: WorldResult[] = [];
  await simulate(seeds.values(), 1, (result) => results.push(result));
  return results;
}

let quickRun: WorldResult[];
beforeAll(async () => {
  quickRun = await worlds(1, 2);
});

test("no money is lost in two worlds of faults, on any gateway", () => {
  expect(quickRun.map(({ failure }) => failure)).toEqual([null, null]);
  const seen = quickRun.flatMap(({ counts }) => counts.map(([name]) => name));
  expect(seen).toEqual(
    expect.arrayContaining([...HAPPENINGS.Payments, "made a transfer", "died before a write", "died after a write"]),
  );
});

test("a seed gives the same history alone as after other worlds, and another seed gives another", async () => {
  const [alone] = await worlds(2);
  expect(alone?.digest).toBe(quickRun[1]?.digest);
  expect(new Set(quickRun.map(({ digest }) => digest)).size).toBe(2);
});

test("a failure names its seed, the command that repeats it, and what happened to its order", () => {
  const text = describeViolations(
    42,
    [{ check: "on one order", reference: "order-1", message: "It is on no order." }],
    [
      { age: 1000, reference: "order-1", text: "paid" },
      { age: 1200, reference: undefined, text: "died before a write" },
      { age: 1300, reference: "order-2", text: "left" },
    ],
  );
  expect(text.split("\n").map((line) => line.trim())).toEqual([
    "FAILED with seed 42",
    "[on one order] order-1: It is on no order.",
    "Repeat it with: npm run torture -- --only simulation --seed 42 --scale 0",
    "The history of order-1:",
    "day 0 00:00:01.000  paid",
    "day 0 00:00:01.200  (died before a write)",
  ]);
});
