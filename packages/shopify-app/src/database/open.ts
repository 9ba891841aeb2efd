import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { type Logger, StotinkaError } from "@stotinka/core";
import { SECOND, describeError } from "@stotinka/core/internal";
import { CamelCasePlugin, type Dialect, Kysely, PostgresDialect, SqliteDialect } from "kysely";
import { migrate } from "./migrate.ts";
import type { Database, Tables } from "./tables.ts";

const SQLITE = /^sqlite:(\/\/)?/;

/** SQLite waits for a lock by stopping the process, so two connections in one process cannot share a file. */
export function ledgerUrlOf(url: string): string {
  return SQLITE.test(url) ? `${url.replace(/\.db$/, "")}.ledger.db` : url;
}

async function sqlite(path: string): Promise<Dialect> {
  const { default: Sqlite } = await import("better-sqlite3");
  mkdirSync(dirname(path), { recursive: true });
  const database = new Sqlite(path);
  // A 201 is a promise that must outlast a power cut, and what is erased must really be gone.
  for (const pragma of ["journal_mode = WAL", "synchronous = FULL", "secure_delete = ON"]) database.pragma(pragma);
  return new SqliteDialect({ database });
}

async function postgres(connectionString: string, log: Logger): Promise<Dialect> {
  const { default: pg } = await import("pg");
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const pool = new pg.Pool({ connectionString, types, max: 5, connectionTimeoutMillis: 10 * SECOND });
  // Without listeners, a connection that the server drops would end the process.
  pool.on("error", (error) => {
    log.warn("The app lost an idle database connection.", { cause: describeError(error) });
  });
  pool.on("connect", (client) => client.on("error", () => undefined));
  return new PostgresDialect({ pool });
}

export async function openDatabase(url: string, log: Logger): Promise<Database> {
  const isPostgres = !SQLITE.test(url);
  let db: Database | undefined;
  try {
    const dialect = await (isPostgres ? postgres(url, log) : sqlite(url.replace(SQLITE, "")));
    db = new Kysely<Tables>({ dialect, plugins: [new CamelCasePlugin()] });
    await migrate(db, isPostgres);
    return db;
  } catch (error) {
    await db?.destroy();
    if (error instanceof StotinkaError) throw error;
    throw new StotinkaError(
      "ledger_unavailable",
      `the database did not open (${describeError(error)}). Check DATABASE_URL.`,
    );
  }
}
