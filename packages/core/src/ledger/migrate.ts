import { type Kysely, sql } from "kysely";
import { StotinkaError, systemCode } from "../base/errors.ts";
import { MIGRATIONS, type Migration, table } from "./migrations.ts";
import type { Connection, Tables } from "./tables.ts";

/** Any number that no other program is likely to lock on: "stot" in ASCII. */
const POSTGRES_LOCK = 0x73746f74;

async function pendingMigrations(db: Kysely<Tables>): Promise<Migration[]> {
  const applied = await db.selectFrom("stotinka_migrations").selectAll().orderBy("version").execute();
  // Not only the newest: a harmless migration does not undo an earlier one that shut this release out.
  const bar = applied.findLast(({ oldestFormat }) => oldestFormat > MIGRATIONS.length);
  if (bar !== undefined) {
    throw new StotinkaError(
      "ledger_too_new",
      `this ledger was migrated by a later release. Upgrade @stotinka/core to ${bar.oldestRelease} or newer.`,
    );
  }
  return MIGRATIONS.filter(({ version }) => version > (applied.at(-1)?.version ?? 0));
}

async function isCurrent(db: Kysely<Tables>): Promise<boolean> {
  try {
    return (await pendingMigrations(db)).length === 0;
  } catch (error) {
    if (["42P01", "ER_NO_SUCH_TABLE", "SQLITE_ERROR"].includes(systemCode(error) ?? "")) return false;
    throw error;
  }
}

async function underLock({ db, dialect }: Connection, work: (db: Kysely<Tables>) => Promise<void>): Promise<void> {
  await db.transaction().execute(async (locked) => {
    if (dialect === "postgres") await sql`select pg_advisory_xact_lock(${sql.lit(POSTGRES_LOCK)})`.execute(locked);
    if (dialect !== "mysql") return work(locked);

    const { rows } = await sql<{ got: number }>`select get_lock('stotinka_migrate', 120) as got`.execute(locked);
    if (rows[0]?.got !== 1) {
      throw new StotinkaError("ledger_unavailable", "another process is still migrating the ledger. Start again.");
    }
    try {
      await work(locked);
    } finally {
      await sql`select release_lock('stotinka_migrate')`.execute(locked);
    }
  });
}

/** Brings the tables up to this release, or with `allowed` off, checks that they are. */
export async function migrate(connection: Connection, allowed: boolean): Promise<void> {
  if (await isCurrent(connection.db)) return;
  if (!allowed) {
    throw new StotinkaError(
      "ledger_outdated",
      "the ledger's tables are missing or old. Start once with migrate: true.",
    );
  }
  await underLock(connection, async (db) => {
    const columns = "version integer primary key, oldest_format integer not null, oldest_release varchar(32) not null";
    await sql.raw(table(connection.dialect, "stotinka_migrations", columns)).execute(db);
    for (const migration of await pendingMigrations(db)) {
      for (const statement of migration.statements(connection.dialect)) {
        await sql
          .raw(statement)
          .execute(db)
          .catch((error: unknown) => {
            // Left by a MySQL migration that was cut short.
            if (systemCode(error) !== "ER_DUP_KEYNAME") throw error;
          });
      }
      const { version, oldestFormat, oldestRelease } = migration;
      await db.insertInto("stotinka_migrations").values({ version, oldestFormat, oldestRelease }).execute();
    }
  });
}
