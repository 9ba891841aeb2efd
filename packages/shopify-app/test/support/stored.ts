import { join } from "node:path";
import Sqlite from "better-sqlite3";
import type { World } from "./world.ts";

/** Every row of the app's file and of the ledger's, as whoever got hold of them would read it. */
export function everythingStored({ folder }: World) {
  const rows = ["app.db", "app.ledger.db"].flatMap((name) => {
    const db = new Sqlite(join(folder, name), { readonly: true });
    const tables = db.prepare<[], string>("select name from sqlite_master where type = 'table'").pluck().all();
    const all = tables.map((table) => db.prepare(`select * from ${table}`).all());
    db.close();
    return all;
  });
  return JSON.stringify(rows);
}
