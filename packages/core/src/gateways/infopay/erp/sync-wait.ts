import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { parse } from "../../../base/parse.ts";
import { HOUR, MINUTE, SECOND } from "../../../base/time.ts";
import type { Connection } from "../connection.ts";
import { accountIdsSchema, readSyncStates, refresh } from "./sync.ts";
import { advance, isBusy, isOver, newRun, resultOf, type Run, type RunResult } from "./sync-runs.ts";

export interface InfopayRefreshOptions {
  /** Default: all accounts. */
  readonly accountIds?: readonly string[] | undefined;
  /** When to stop asking. Default: 60 000. */
  readonly timeoutMs?: number | undefined;
  /** The first pause between questions. Each is half as long again, up to five seconds. Default: 250. */
  readonly pauseMs?: number | undefined;
  /** Ends the wait early, as if its time had run out. */
  readonly signal?: AbortSignal | undefined;
}

export interface InfopayRefreshReport {
  /** Whether there are accounts, and this run fetched both the balances and the transactions of each. */
  readonly synced: boolean;
  readonly accounts: readonly {
    readonly accountId: string;
    readonly balances: RunResult;
    readonly transactions: RunResult;
  }[];
}

const MAX_PAUSE_MS = 5 * SECOND;

const optionsSchema = z.strictObject({
  accountIds: accountIdsSchema,
  timeoutMs: z.int().positive().max(HOUR).default(MINUTE),
  pauseMs: z.int().positive().max(MAX_PAUSE_MS).default(250),
  signal: z.instanceof(AbortSignal).optional(),
});

/** Gives a function that pauses a little longer each time, and says whether to ask again. */
function pacer({ timeoutMs, pauseMs, signal }: z.output<typeof optionsSchema>): () => Promise<boolean> {
  const deadline = performance.now() + timeoutMs;
  let pause = pauseMs;
  return async () => {
    const wait = Math.min(pause, deadline - performance.now());
    pause = Math.min(pause * 1.5, MAX_PAUSE_MS);
    return wait > 0 && sleep(wait, true, { signal }).catch(() => false);
  };
}

function report(runs: readonly Run[]): InfopayRefreshReport {
  const accounts = runs.map((run) => ({
    accountId: run.before.accountId,
    balances: resultOf(run, "balances"),
    transactions: resultOf(run, "transactions"),
  }));
  const synced = accounts.every(({ balances, transactions }) => balances === "synced" && transactions === "synced");
  return { synced: synced && accounts.length > 0, accounts };
}

export async function refreshAndWait(connection: Connection, input: unknown = {}): Promise<InfopayRefreshReport> {
  const options = parse(optionsSchema, input, "invalid_input", "options");
  const pause = pacer(options);

  // A run that is already under way may have read the bank too early, and its end would look like ours.
  let before = await readSyncStates(connection, options.accountIds);
  while (before.some(isBusy) && (await pause())) before = await readSyncStates(connection, options.accountIds);

  // An account that is stuck in an earlier run must not keep the others from being refreshed.
  const ids = before.filter((state) => !isBusy(state)).map(({ accountId }) => accountId);
  let runs = before.map(newRun);
  if (ids.length === 0 || options.signal?.aborted === true) return report(runs);

  await refresh(connection, ids);
  do {
    const states = await readSyncStates(connection, ids);
    runs = runs.map((run) => {
      const latest = states.find(({ accountId }) => accountId === run.before.accountId);
      return latest === undefined ? run : advance(run, latest);
    });
  } while (!runs.every(isOver) && (await pause()));
  return report(runs);
}
