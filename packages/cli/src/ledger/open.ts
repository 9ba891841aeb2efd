import { existsSync } from "node:fs";
import { createPayments, type Payments, StotinkaError } from "@stotinka/core";
import { desksOf } from "@stotinka/core/internal";
import type { Desk } from "@stotinka/core/internal/office";
import { type Database, findDatabase, NO_DATABASE } from "../config/database.ts";
import { readVariables } from "../config/variables.ts";
import type { Session } from "../session.ts";

export interface DeskOptions {
  readonly scope?: string;
  readonly locale?: string;
}

/** Without the shop's `onChange`, any work on its ledger would mark news as heard. So only `office` is handed on. */
export async function openLedger(
  { url, schema, file }: Database,
  migrate: boolean,
): Promise<Pick<Payments, "office" | "close">> {
  if (!migrate && file !== undefined && !existsSync(file)) {
    throw new StotinkaError(
      "ledger_outdated",
      `there is no ledger at ${file}. Check the path, or run \`stotinka migrate\`.`,
    );
  }
  try {
    return await createPayments({ database: { url, schema }, publicUrl: "http://localhost", accounts: {}, migrate });
  } catch (error) {
    if (!(error instanceof StotinkaError) || error.code !== "ledger_outdated") throw error;
    throw new StotinkaError(
      error.code,
      "the ledger's tables are missing or old. Check the database, or run `stotinka migrate`.",
    );
  }
}

export function requireDatabase(session: Session): Database {
  const database = findDatabase(readVariables(session), session.cwd);
  if (database === undefined) throw new StotinkaError("invalid_config", NO_DATABASE);
  return database;
}

/** Does some work at a desk of the back office that may only read. */
export async function atDesk<Result>(
  database: Database,
  { scope, locale }: DeskOptions,
  work: (desk: Desk) => Promise<Result>,
): Promise<Result> {
  const ledger = await openLedger(database, false);
  try {
    const scopes = scope === undefined ? "all" : [scope];
    return await work(desksOf(ledger.office).open({ name: "stotinka", scopes, may: ["read"], locale }));
  } finally {
    await ledger.close();
  }
}
