import { type SelectQueryBuilder, sql } from "kysely";
import { MINUTE } from "../base/time.ts";
import type { OperationRecord, Reason } from "../model/records.ts";
import { decode } from "./rows.ts";
import type { Connection, Tables } from "./tables.ts";
import { scopeIdOf } from "./terms.ts";

export interface Period {
  readonly scopes: readonly string[];
  readonly from: number;
  /** The first time that is left out. */
  readonly until: number;
}

/** The attempts of one quarter of an hour that ended alike. One that is still pending was declined. */
export interface Tally extends Pick<OperationRecord, "state" | "settledBy" | "currency" | "amount"> {
  readonly at: number;
  readonly live: boolean;
  readonly count: number;
}

/** Midnight falls on a quarter of an hour in every time zone, so the database needs to know none. */
const STEP_MS = 15 * MINUTE;
const MAX_REASONS = 100;

function attemptsIn(
  { db }: Connection,
  { scopes, from, until }: Period,
): SelectQueryBuilder<Tables, "stotinka_operations", object> {
  return db
    .selectFrom("stotinka_operations")
    .where("scopeId", "in", scopes.map(scopeIdOf))
    .where("countedAt", ">=", from)
    .where("countedAt", "<", until);
}

export async function tallyAttempts(connection: Connection, period: Period): Promise<Tally[]> {
  if (period.scopes.length === 0) return [];
  const rows = await attemptsIn(connection, period)
    .select(sql<number>`counted_at - counted_at % ${sql.lit(STEP_MS)}`.as("step"))
    .select(["state", "settledBy", "currency", "live"])
    .select(({ fn }) => [fn.countAll().as("count"), fn.sum("amount").as("total")])
    .groupBy(["step", "state", "settledBy", "currency", "live"])
    .execute();
  return rows.map(({ step, live, count, total, ...row }) => ({
    ...row,
    at: step,
    live: live === 1,
    count: Number(count),
    amount: Number(total),
  }));
}

/** Why attempts failed, the commonest first. */
export async function tallyReasons(
  connection: Connection,
  period: Period,
  live: boolean,
): Promise<{ readonly reason: Reason; readonly count: number }[]> {
  if (period.scopes.length === 0) return [];
  const rows = await attemptsIn(connection, period)
    .where("live", "=", Number(live))
    .where("reason", "is not", null)
    .select(({ fn }) => ["reason", fn.countAll().as("count")])
    .groupBy("reason")
    .orderBy("count", "desc")
    .limit(MAX_REASONS)
    .execute();
  return rows.map(({ reason, count }) => ({ reason: decode(reason), count: Number(count) }));
}
