import { printable } from "./printable.ts";

type Cell = string | null | undefined;

/** Rows in columns. Those whose index is in `right` hold figures. */
export function table(rows: readonly (readonly Cell[])[], right: readonly number[] = []): string[] {
  const texts = rows.map((row) => row.map((cell) => printable(cell ?? "")));
  const widths: number[] = [];
  for (const row of texts) {
    for (const [index, text] of row.entries()) widths[index] = Math.max(widths[index] ?? 0, text.length);
  }
  return texts.map((row) =>
    row.map((text, index) => text[right.includes(index) ? "padStart" : "padEnd"](widths[index] ?? 0)).join("  "),
  );
}

/** Names beside their values. What has no value is left out. */
export function facts(values: Readonly<Record<string, Cell>>): string[] {
  return table(Object.entries(values).filter(([, value]) => (value ?? "") !== ""));
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

export function counted(count: number, noun: string, plural: string = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

export function moment(time: Date): string {
  return `${time.toISOString().slice(0, 16).replace("T", " ")} UTC`;
}
