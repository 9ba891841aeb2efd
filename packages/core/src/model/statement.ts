import type { Redacted } from "../base/redact.ts";
import type { Payer } from "./records.ts";

/**
 * A merchant's account, read once for all its payments. An operation is found on it by its `gatewayReference`.
 * Gateways that read the same account must find the same lines and references, because any one of them may be asked.
 */
export interface Statement {
  /** The same for every gateway that reads this account. */
  readonly id: string;
  /** The least time between two fetches from the bank. */
  readonly gapMs: number;
  /** How long after the latest operation it is still read. */
  readonly watchMs: number;
  /** How long a payer's name and account are kept for a refund. */
  readonly keepPayerMs: number;
  /** Hands over each line since `from`, and says what that covered. A throw proves nothing. */
  read(call: StatementCall): Promise<Coverage>;
}

export interface StatementCall {
  readonly from: number;
  readonly now: number;
  /** Whether the bank may be asked. Otherwise only what the gateway already holds is read. */
  readonly refresh: boolean;
  take(line: StatementLine): Promise<void>;
}

export interface StatementLine {
  /** The same in every reading, and unique in the account. */
  readonly id: string;
  readonly direction: "credit" | "debit" | "unknown";
  /** Null if it cannot be read as minor units. */
  readonly amount: number | null;
  readonly currency: string;
  /** When it was booked, such as "2027-01-15". */
  readonly day: string;
  /** The distinct, well-formed references in its text, whether or not the ledger knows them. */
  readonly references: readonly string[];
  /** False if a program wrote one of them. Otherwise a reference that the ledger does not know may be a slip. */
  readonly typed: boolean;
  readonly payer: Payer | null;
  /** For the journal. */
  readonly fields: Redacted;
}

/** No line booked before `until` is missing, except in the gaps. Times are epoch milliseconds. */
export interface Coverage {
  readonly until: number;
  readonly gaps: readonly { readonly from: number; readonly until: number }[];
}

export function covers({ until, gaps }: Coverage, start: number, end: number): boolean {
  return end <= until && !gaps.some((gap) => gap.from < end && gap.until > start);
}

/** How far the statement now needs no second look. A gap is read again until `forgetBefore` has passed it. */
export function readUntilAfter(before: number, { until, gaps }: Coverage, forgetBefore: number): number {
  const open = gaps.filter((gap) => gap.until > Math.max(before, forgetBefore));
  return Math.max(before, Math.min(until, ...open.map(({ from }) => from)));
}
