import Database from "better-sqlite3";

// The SQLite driver is wrapped, so that a process can die, or its database fail, at any write of the real ledger.

export type Mishap = "dies before" | "dies after" | "fails";

/** A process, as its database sees it. */
export interface Owner {
  /** Asked before each commit that would change something. */
  readonly mishap: () => Mishap | undefined;
  /** Asked before each transaction. Having to wait lets another in between a read and the write that follows it. */
  readonly mustWait: () => boolean;
  readonly die: (how: Mishap) => void;
}

interface Connection {
  readonly owner: Owner;
  hasWritten: boolean;
}

const connections = new WeakMap<Database.Database, Connection>();
let opening: { readonly owner: Owner; readonly databases: Set<Database.Database> } | undefined;

function execute<Result>(statement: Database.Statement, run: () => Result): Result {
  const { database, source } = statement;
  if (opening !== undefined) {
    connections.set(database, { owner: opening.owner, hasWritten: false });
    opening.databases.add(database);
    return run();
  }
  const connection = connections.get(database);
  if (connection === undefined || !database.open) return run();
  const { owner } = connection;
  if (/^begin/i.test(source)) {
    if (owner.mustWait()) throw new Database.SqliteError("database is locked", "SQLITE_BUSY");
    connection.hasWritten = false;
  }
  const writes = /^(insert|update|delete)/i.test(source);
  const commits = database.inTransaction ? connection.hasWritten && /^commit/i.test(source) : writes;
  connection.hasWritten ||= writes;
  const mishap = commits ? owner.mishap() : undefined;
  if (mishap === undefined) return run();
  if (mishap === "dies after") run();
  if (mishap !== "fails") owner.die(mishap);
  throw new Database.SqliteError("disk I/O error", "SQLITE_IOERR");
}

export function wrapDriver(): void {
  const probe = new Database(":memory:");
  const prototype = Reflect.getPrototypeOf(probe.prepare("select 1")) ?? {};
  probe.close();
  for (const name of ["run", "get", "all"]) {
    const original: unknown = Reflect.get(prototype, name);
    if (typeof original !== "function") throw new TypeError(`better-sqlite3 has no ${name} to wrap.`);
    Reflect.set(prototype, name, function (this: Database.Statement, ...values: unknown[]): unknown {
      return execute(this, (): unknown => Reflect.apply(original, this, values));
    });
  }
}

/** Gives what `open` gives, and a way to cut off the connections that it made, as the end of a process does. */
export async function openAs<Opened>(owner: Owner, open: () => Promise<Opened>): Promise<[Opened, cutOff: () => void]> {
  const databases = new Set<Database.Database>();
  opening = { owner, databases };
  try {
    const cutOff = (): void => {
      for (const database of databases) database.close();
    };
    return [await open(), cutOff];
  } finally {
    opening = undefined;
  }
}

/** The rows of any table that are still due, read past the product. */
export function dueRows(path: string): string[] {
  const database = new Database(path);
  try {
    const leased =
      "select m.name from sqlite_master m, pragma_table_info(m.name) c where m.type = 'table' and c.name = 'due_at'";
    const column = (query: string): string[] => database.prepare<[], string>(query).pluck().all();
    const tables = column(leased);
    if (tables.length === 0) throw new Error("No table of the ledger has the column due_at.");
    return tables.flatMap((table) =>
      column(`select id from ${table} where due_at is not null`).map((id) => `${id} is still due in ${table}.`),
    );
  } finally {
    database.close();
  }
}
