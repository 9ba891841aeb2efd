import { createConnection } from "mysql2/promise";
import pg from "pg";
import { describe, expect, it, onTestFinished } from "vitest";
import { hasMariaDb, startMariaDb, startPostgres } from "../src/index.ts";

async function askPostgres(url: string, sql: string): Promise<unknown> {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(sql).finally(() => client.end())).rows;
}

async function askMariaDb(url: string, sql: string): Promise<unknown> {
  const connection = await createConnection(url);
  return (await connection.query(sql).finally(() => connection.end()))[0];
}

describe.for([
  { name: "PostgreSQL", present: true, start: () => startPostgres(), ask: askPostgres },
  { name: "MariaDB", present: hasMariaDb(), start: startMariaDb, ask: askMariaDb },
])("$name", ({ present, start, ask }) => {
  it.runIf(present)("copies a template into a database of its own, and stops", async () => {
    const server = await start();
    onTestFinished(() => server.stop());
    const template = await server.createDatabase();
    await ask(template, "CREATE TABLE shoppers (name varchar(20))");
    await ask(template, "INSERT INTO shoppers VALUES ('Мария')");

    const copy = await server.createDatabase({ template });
    await ask(template, "DELETE FROM shoppers");
    expect(await ask(copy, "SELECT name FROM shoppers")).toEqual([{ name: "Мария" }]);

    await server.stop();
    await expect(ask(copy, "SELECT 1")).rejects.toMatchObject({ code: "ECONNREFUSED" });
  });
});
