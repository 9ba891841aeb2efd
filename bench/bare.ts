import Database from "better-sqlite3";
import pg from "pg";

/** A database through its driver alone, as durable as the ledger and with as many connections. */
export interface Bare {
  /** Prepares a statement whose values are written `?`. */
  prepare(sql: string): (...values: readonly (string | number)[]) => Promise<unknown>;
  run(sql: string): Promise<unknown>;
  rows(sql: string): Promise<unknown[]>;
  close(): Promise<unknown>;
}

function sqlite(path: string): Bare {
  const database = new Database(path);
  database.exec("pragma journal_mode = WAL; pragma synchronous = FULL");
  return {
    prepare(sql) {
      const statement = database.prepare(sql);
      return (...values) => Promise.resolve(statement.run(values));
    },
    run: (sql) => Promise.resolve(database.exec(sql)),
    rows: (sql) => Promise.resolve(database.prepare(sql).all()),
    close: () => Promise.resolve(database.close()),
  };
}

function postgres(url: string): Bare {
  const pool = new pg.Pool({ connectionString: url, max: 5 });
  let statements = 0;
  return {
    prepare(sql) {
      let count = 0;
      const statement = { name: `bare_${++statements}`, text: sql.replaceAll("?", () => `$${++count}`) };
      return (...values) => pool.query({ ...statement, values: [...values] });
    },
    run: (sql) => pool.query(sql),
    rows: async (sql) => (await pool.query<object>(sql)).rows,
    close: () => pool.end(),
  };
}

export function openBare(url: string): Bare {
  return url.startsWith("sqlite:") ? sqlite(url.slice("sqlite:".length)) : postgres(url);
}
