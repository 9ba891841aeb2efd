import type { OverviewDay } from "./views.ts";

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface ChartText {
  readonly x: number;
  readonly y: number;
  readonly text: string;
}

/** Stacked bars, in the units of an SVG. Texts are laid out for a font size of 11. */
export interface Chart {
  readonly viewBox: string;
  /** Each of `paid` and `failed` spreads onto a `rect`. */
  readonly bars: readonly { readonly day: string; readonly text: string; readonly paid: Box; readonly failed: Box }[];
  /** Each `line` spreads onto a `line`. Anchor its `label` at the end. */
  readonly grid: readonly {
    readonly line: { readonly x1: number; readonly x2: number; readonly y1: number; readonly y2: number };
    readonly label: ChartText;
  }[];
  /** Anchor them in the middle. */
  readonly dayLabels: readonly ChartText[];
}

const MARGIN = { top: 10, right: 18, bottom: 22, left: 44 };
const MAX_STEPS = 4;
const DAY_LABEL_WIDTH = 64;
const MAX_BAR_WIDTH = 40;

/** The smallest of 1, 2, 5, 10, 20, … that reaches the peak in few enough steps. */
function stepFor(peak: number): number {
  const magnitude = 10 ** Math.max(0, Math.floor(Math.log10(peak / MAX_STEPS)));
  return magnitude * ([1, 2, 5].find((factor) => factor * magnitude * MAX_STEPS >= peak) ?? 10);
}

export function chartOf(days: readonly OverviewDay[], width: number = 720, height: number = 200): Chart {
  const peak = Math.max(1, ...days.map(({ paid, failed }) => paid + failed));
  const step = stepFor(peak);
  const steps = Math.ceil(peak / step);
  const floor = height - MARGIN.bottom;
  const unit = (floor - MARGIN.top) / (steps * step);
  const slot = (width - MARGIN.left - MARGIN.right) / days.length;
  const barWidth = Math.min(slot * 0.7, MAX_BAR_WIDTH);
  const middle = (index: number): number => MARGIN.left + slot * (index + 0.5);
  const box = (index: number, below: number, count: number): Box => ({
    x: middle(index) - barWidth / 2,
    y: floor - (below + count) * unit,
    width: barWidth,
    height: count * unit,
  });
  const every = Math.ceil(DAY_LABEL_WIDTH / slot);
  return {
    viewBox: `0 0 ${width} ${height}`,
    bars: days.map(({ day, text, paid, failed }, index) => ({
      day,
      text,
      paid: box(index, 0, paid),
      failed: box(index, paid, failed),
    })),
    grid: Array.from({ length: steps + 1 }, (_, index) => {
      const y = floor - index * step * unit;
      const line = { x1: MARGIN.left, x2: width - MARGIN.right, y1: y, y2: y };
      return { line, label: { x: MARGIN.left - 6, y: y + 4, text: String(index * step) } };
    }),
    // Counted from the end, so that the last day always has its label.
    dayLabels: days.flatMap(({ label }, index) =>
      (days.length - 1 - index) % every === 0 ? [{ x: middle(index), y: height - 6, text: label }] : [],
    ),
  };
}
