import type { InfopaySyncState, SyncPart } from "./sync.ts";

/** "unconfirmed": nothing shows that this run has ended. */
export type RunResult = "synced" | "failed" | "unconfirmed";

export type PartName = "balances" | "transactions";

const PARTS: readonly PartName[] = ["balances", "transactions"];

/** One account's refresh, as far as it has been seen. */
export interface Run {
  /** Read while the account was idle, before the refresh. */
  readonly before: InfopaySyncState;
  readonly latest: InfopaySyncState;
  /** Whether a part has been seen to differ from `before`. Until then its state is that of an earlier run. */
  readonly moved: Readonly<Record<PartName, boolean>>;
}

export function isBusy(state: InfopaySyncState): boolean {
  return PARTS.some((part) => state[part].state === "Processing");
}

export function newRun(before: InfopaySyncState): Run {
  return { before, latest: before, moved: { balances: false, transactions: false } };
}

// Dates are compared only with each other: they may lack an offset, and Infopay's clock is not ours.
function differs(before: SyncPart, now: SyncPart): boolean {
  if (now.state !== before.state) return true;
  const date = now.state === "Success" ? "succeededAt" : "attemptedAt";
  return now[date] !== null && now[date] !== before[date];
}

export function advance({ before, moved }: Run, latest: InfopaySyncState): Run {
  const hasMoved = (part: PartName): boolean => moved[part] || differs(before[part], latest[part]);
  return { before, latest, moved: { balances: hasMoved("balances"), transactions: hasMoved("transactions") } };
}

export function resultOf({ latest, moved }: Run, part: PartName): RunResult {
  if (!moved[part]) return "unconfirmed";
  const { state } = latest[part];
  return state === "Success" ? "synced" : state === "Failed" ? "failed" : "unconfirmed";
}

/** A part that a bank lacks, or that fails as it did before, never changes. The other part then ends the wait. */
export function isOver(run: Run): boolean {
  const hasEnded = (part: PartName): boolean => resultOf(run, part) !== "unconfirmed";
  const isStale = (part: PartName): boolean => run.latest[part].state === "Success" && !run.moved[part];
  return !isBusy(run.latest) && PARTS.some(hasEnded) && !PARTS.some(isStale);
}
