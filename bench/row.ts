import type { DatabaseKind, Databases } from "./databases.ts";
import type { Figure } from "./report.ts";

export interface Run {
  readonly databases: Databases;
  readonly kinds: readonly DatabaseKind[];
  /** A count at the scale that was asked for. */
  readonly scaled: (count: number, least?: number) => number;
  /** A ledger of so many payments, filled when it is first asked for. */
  readonly ledgerOf: (kind: DatabaseKind, count: number) => Promise<string>;
}

/** Throws if the work that it measures does not give the right result. */
export type Row = (run: Run) => AsyncGenerator<Figure>;
