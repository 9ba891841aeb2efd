import { cpus, loadavg, totalmem } from "node:os";
import type { Pair } from "./measure.ts";

/** `rate` is the least share of the baseline's rate, and `times` the greatest multiple of its cost. */
export type Target = { readonly rate: number } | { readonly times: number };

export interface Figure {
  readonly name: string;
  /** Without one, the ratio is of costs, and only explains another figure. */
  readonly target?: Target;
  readonly pairs: readonly Pair[];
  readonly unit?: "ms" | "MB";
}

function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((one, other) => one - other);
  const at = (sorted.length - 1) * share;
  const [below = NaN, above = NaN] = [sorted[Math.floor(at)], sorted[Math.ceil(at)]];
  return below + (above - below) * (at % 1);
}

function line(...cells: readonly string[]): string {
  const widths = [52, 6, 12, 8, 7, 11, 11, 5];
  return cells.map((cell, index) => cell.padEnd(widths[index] ?? 0)).join(" ");
}

export function heading(scale: number): string {
  const [cores, memory] = [cpus(), Math.round(totalmem() / 2 ** 30)];
  const machine = `${cores.length} × ${cores[0]?.model ?? "CPU"}, ${memory} GiB, Node ${process.version}, scale ${scale}`;
  return `${machine}\n\n${line("", "Ratio", "Middle half", "Target", "", "Work", "Baseline", "Load")}`;
}

function verdict(ratio: number, target: Target | undefined): string[] {
  if (target === undefined) return ["", ""];
  const met = "rate" in target ? ratio >= target.rate : ratio <= target.times;
  return ["rate" in target ? `≥ ${target.rate.toFixed(2)}` : `≤ ${target.times.toFixed(2)}`, met ? "met" : "MISSED"];
}

export function describe({ name, target, pairs, unit = "ms" }: Figure): string {
  const isRate = target !== undefined && "rate" in target;
  const ratios = pairs.map(({ work, baseline }) => (isRate ? baseline / work : work / baseline));
  const ratio = quantile(ratios, 0.5);
  const cost = (side: keyof Pair): string => {
    const costs = pairs.map((pair) => pair[side]);
    return `${Number(quantile(costs, 0.5).toPrecision(3))} ${unit}`;
  };
  return line(
    name,
    ratio.toFixed(2),
    `${quantile(ratios, 0.25).toFixed(2)}–${quantile(ratios, 0.75).toFixed(2)}`,
    ...verdict(ratio, target),
    cost("work"),
    cost("baseline"),
    (loadavg()[0] ?? 0).toFixed(1),
  ).trimEnd();
}
