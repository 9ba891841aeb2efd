import { InvalidArgumentError } from "commander";
import { EXIT, EXIT_MEANINGS, type ExitCode } from "../exit-codes.ts";
import type { Session } from "../session.ts";

/** Runs a command's work, and keeps its exit code. */
export type Perform = (work: (session: Session) => Promise<ExitCode>) => Promise<void>;

/** The end of a command's help. `exits` are those that it has beside success and wrong usage. */
export function epilogue(examples: readonly string[], exits: Readonly<Partial<Record<ExitCode, string>>> = {}): string {
  const all = { [EXIT.ok]: EXIT_MEANINGS[EXIT.ok], [EXIT.invalid]: EXIT_MEANINGS[EXIT.invalid], ...exits };
  return [
    "\nExamples:",
    ...examples.map((example) => `  stotinka ${example}`),
    "\nExit codes:",
    ...Object.entries(all).map(([code, meaning]) => `  ${code.padEnd(4)}${meaning}`),
  ].join("\n");
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text.trim()) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

/** A day as 2027-01-15, or as 15.01.2027. With slashes, the order of day and month would be a guess. */
export function day(text: string): string {
  const iso = text
    .trim()
    .replace(/^(\d\d?)\.(\d\d?)\.(\d{4})$/, "$3-$2-$1")
    .replace(/-(\d)\b/g, "-0$1");
  const time = /^\d{4}-\d\d-\d\d$/.test(iso) ? Date.parse(iso) : NaN;
  if (!Number.isNaN(time) && new Date(time).toISOString().startsWith(iso)) return iso;
  throw new InvalidArgumentError("Give a day such as 2027-01-15.");
}
