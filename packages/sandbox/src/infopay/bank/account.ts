import { randomUUID } from "node:crypto";

export const CURRENCY = "EUR";

/** The other side of a transfer, as far as the bank tells. */
export interface Party {
  name?: string;
  iban?: string;
}

/** Equal lines on one day. A real transfer is a run of one; a generated run costs the same memory at any length. */
export interface Run {
  /** The account's line number of the first. */
  first: number;
  count: number;
  direction: "in" | "out";
  amount: number;
  currency: string;
  text?: string;
  party: Party;
  day: string;
  at: number;
}

/** A euro account as its bank knows it. Lines are only ever added, so a number of runs names a moment in its history. */
export class Account {
  readonly id: string = randomUUID();
  readonly iban: string;
  readonly runs: Run[] = [];
  openingBalance: number = 100_000_00;

  constructor(iban: string) {
    this.iban = iban;
  }

  book(run: Omit<Run, "first">): void {
    const last = this.runs.at(-1);
    this.runs.push({ ...run, first: last ? last.first + last.count : 1 });
  }

  balance(runs: readonly Run[] = this.runs): number {
    return runs
      .filter(({ currency }) => currency === CURRENCY)
      .reduce((sum, run) => sum + (run.direction === "in" ? 1 : -1) * run.amount * run.count, this.openingBalance);
  }
}
