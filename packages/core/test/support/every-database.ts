import { afterAll, beforeAll, describe } from "vitest";
import { type DatabaseServer, hasMariaDb, startMariaDb, startPostgres } from "../../../testing/src/index.ts";
import { sqliteFile } from "./databases.ts";

type Server = Pick<DatabaseServer, "createDatabase" | "stop">;

const sqlite = (): Promise<Server> =>
  Promise.resolve({ createDatabase: () => Promise.resolve(sqliteFile()), stop: () => Promise.resolve() });

/** Declares the same tests for each kind of database. `create` gives the address of an empty one. */
export function onEveryDatabase(title: string, declare: (create: () => Promise<string>, name: string) => void) {
  for (const { name, boot, present } of [
    { name: "SQLite", boot: sqlite, present: true },
    { name: "PostgreSQL", boot: startPostgres, present: true },
    { name: "MariaDB", boot: startMariaDb, present: hasMariaDb() },
  ]) {
    describe.runIf(present)(`${title} on ${name}`, () => {
      let server: Server;
      beforeAll(async () => {
        server = await boot();
      });
      afterAll(() => server.stop());
      declare(() => server.createDatabase(), name);
    });
  }
}
