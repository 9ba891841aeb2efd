import { StotinkaError } from "@stotinka/core";
import type { Database } from "../config/database.ts";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import type { Session } from "../session.ts";
import { openLedger, requireDatabase } from "./open.ts";

async function isCurrent(database: Database): Promise<boolean> {
  try {
    await (await openLedger(database, false)).close();
    return true;
  } catch (error) {
    if (error instanceof StotinkaError && error.code === "ledger_outdated") return false;
    throw error;
  }
}

export async function migrate(session: Session): Promise<ExitCode> {
  const database = requireDatabase(session);
  const changed = !(await isCurrent(database));
  if (changed) {
    session.output.progress("Migrating…");
    await (await openLedger(database, true)).close();
  }
  session.output.result({ changed }, [
    `The ledger in ${database.name} ${changed ? "is now" : "was already"} up to date.`,
  ]);
  return EXIT.ok;
}
