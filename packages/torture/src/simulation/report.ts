import type { Violation } from "../checks/index.ts";
import { type Counts, HAPPENINGS } from "./happenings.ts";
import type { Line } from "./stage.ts";

const MAX_LINES = 40;
/** A fault that names no order is shown if it struck this close to something that happened to the order. */
const NEAR_MS = 1000;

function clock(age: number): string {
  return `day ${Math.floor(age / 86_400_000)} ${new Date(age).toISOString().slice(11, 23)}`;
}

function historyOf(reference: string, lines: readonly Line[]): string[] {
  const own = lines.filter((line) => line.reference === reference);
  const isNear = ({ age }: Line): boolean => own.some((line) => Math.abs(line.age - age) < NEAR_MS);
  const near = lines.filter((line) => line.reference === reference || (line.reference === undefined && isNear(line)));
  return (near.length > MAX_LINES ? own : near)
    .slice(-MAX_LINES)
    .map((line) => `    ${clock(line.age)}  ${line.reference === undefined ? `(${line.text})` : line.text}`);
}

export function describeFailure(seed: number, faults: readonly string[], history: readonly string[] = []): string {
  const repeat = `  Repeat it with: npm run torture -- --only simulation --seed ${seed} --scale 0`;
  return [`FAILED with seed ${seed}`, ...faults.map((fault) => `  ${fault}`), repeat, ...history].join("\n");
}

export function describeViolations(seed: number, violations: readonly Violation[], lines: readonly Line[]): string {
  const faults = violations
    .slice(0, 5)
    .map((each) => `[${each.check}] ${each.reference ?? "no order"}: ${each.message}`);
  const reference = violations.find((each) => each.reference !== undefined)?.reference;
  const history = reference === undefined ? [] : [`  The history of ${reference}:`, ...historyOf(reference, lines)];
  return describeFailure(seed, faults, history);
}

export function describeCounts(counts: Counts): string {
  return Object.entries(HAPPENINGS)
    .flatMap(([group, names]) => [
      group,
      ...names.map((name) => `${String(counts.get(name) ?? 0).padStart(10)}  ${name}`),
    ])
    .join("\n");
}
