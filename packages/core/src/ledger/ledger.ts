import { StotinkaError, describeError, systemCode } from "../base/errors.ts";
import type { Logger } from "../base/logger.ts";
import { type DatabaseOptions, connect } from "./connect.ts";
import { migrate } from "./migrate.ts";
import type { Connection } from "./tables.ts";

/** A deadlock, or a unique value that another transaction took first. Run again, the work sees the winner's rows. */
const LOST_RACE = new Set(["40P01", "40001", "23505", "ER_LOCK_DEADLOCK", "ER_DUP_ENTRY"]);

/** What the commonest faults of a first start mean. */
const CAUSES: Readonly<Record<string, string>> = {
  ECONNREFUSED: "nothing listens at that address",
  ENOTFOUND: "the host name is unknown",
  "28P01": "the user or password is wrong",
  ER_ACCESS_DENIED_ERROR: "the user or password is wrong",
  "3D000": "that database does not exist",
  ER_BAD_DB_ERROR: "that database does not exist",
  "3F000": "that schema does not exist",
  "42501": "the user lacks a permission",
  SQLITE_CANTOPEN: "the file cannot be opened",
  SQLITE_NOTADB: "the file is not a SQLite database",
};

/** A driver's own error can quote a row or the address with its password, so only its code is passed on. */
function unavailable(error: unknown): StotinkaError {
  if (error instanceof StotinkaError) return error;
  const cause = CAUSES[systemCode(error) ?? ""] ?? describeError(error);
  return new StotinkaError("ledger_unavailable", `the database failed: ${cause}. Check \`database\`, and try again.`);
}

export class Ledger {
  readonly #connection: Connection;

  private constructor(connection: Connection) {
    this.#connection = connection;
  }

  static async open(database: DatabaseOptions, options: { migrate: boolean; logger: Logger }): Promise<Ledger> {
    let connection: Connection | undefined;
    try {
      connection = await connect(database, options.logger);
      await migrate(connection, options.migrate);
      return new Ledger(connection);
    } catch (error) {
      await connection?.db.destroy();
      throw unavailable(error);
    }
  }

  /** Statements that each stand alone. */
  async run<Result>(work: (connection: Connection) => Promise<Result>): Promise<Result> {
    try {
      return await work(this.#connection);
    } catch (error) {
      throw unavailable(error);
    }
  }

  /** `work` may run more than once, and must do no I/O but the ledger's. */
  transaction<Result>(work: (transaction: Connection) => Promise<Result>): Promise<Result> {
    return this.run(async ({ db, dialect }) => {
      for (let tries = 1; ; tries++) {
        try {
          return await db.transaction().execute((transaction) => work({ db: transaction, dialect }));
        } catch (error) {
          if (tries === 4 || !LOST_RACE.has(systemCode(error) ?? "")) throw error;
        }
      }
    });
  }

  close(): Promise<void> {
    return this.#connection.db.destroy();
  }
}
