import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sql } from "kysely";
import { onTestFinished } from "vitest";
import { defaultLogger } from "../../src/base/logger.ts";
import { connect } from "../../src/ledger/connect.ts";

/** The address of a SQLite file that goes when the test ends. */
export function sqliteFile() {
  const folder = mkdtempSync(join(tmpdir(), "stotinka-ledger-"));
  onTestFinished(() => {
    rmSync(folder, { recursive: true, force: true });
  });
  return `sqlite:${join(folder, "payments.db")}`;
}

/** Runs one statement behind the ledger's back. */
export async function query(url: string, statement: string) {
  const { db } = await connect({ url }, defaultLogger);
  try {
    return (await sql.raw<Record<string, unknown>>(statement).execute(db)).rows;
  } finally {
    await db.destroy();
  }
}

/** All that the ledger holds about payments, as one text. */
export async function dump(url: string) {
  const tables = ["payments", "operations", "reviews", "messages", "events", "cards"];
  return JSON.stringify(await Promise.all(tables.map((table) => query(url, `select * from stotinka_${table}`))));
}
