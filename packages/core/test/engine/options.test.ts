import { writeFileSync } from "node:fs";
import { inspect } from "node:util";
import { createPayments, StotinkaError } from "@stotinka/core";
import { expect, test } from "vitest";
import { freePort } from "../../../testing/src/index.ts";
import { sqliteFile } from "../support/databases.ts";

function failure(changes: object) {
  const options = { database: sqliteFile(), publicUrl: "https://shop.example/pay", accounts: {}, ...changes };
  return createPayments(options).then(
    (payments) => payments.close(),
    (error: unknown) => error,
  );
}

test.each([
  [{ database: undefined }, "options.database: is required"],
  [{ database: "redis://u:hunter2@127.0.0.1" }, "database must be sqlite:"],
  [{ database: { url: "sqlite::memory:", poolSize: 0 } }, "options.database.poolSize"],
  [{ publicUrl: "http://shop.example" }, "options.publicUrl: must be a full https://"],
  [{ publicUrl: "https://u:hunter2@shop.example" }, "without a password"],
  [{ publicUrl: "https://shop.example/?a" }, "no query"],
  [{ accounts: undefined }, "options.accounts"],
  [{ accounts: { card: { privateKey: "hunter2" } } }, "options.accounts.card: must be a gateway"],
  [{ accounts: { "a/b": {} } }, "part of an address"],
  [{ strayMoney: "keep" }, "options.strayMoney"],
  [{ onChange: "x" }, "options.onChange: must be a function"],
  [{ logger: {} }, "info, warn and error"],
  [{ onchange: () => undefined }, "onchange"],
])("names what is wrong with %o", async (changes, message) => {
  const error = await failure(changes);
  expect(error).toBeInstanceOf(StotinkaError);
  expect(error).toMatchObject({ code: "invalid_config", message: expect.stringContaining(message) });
  expect(inspect(error)).not.toContain("hunter2");
});

test.each(["postgres", "mysql"])("says that %s is not running, without its password", async (scheme) => {
  const error = inspect(await failure({ database: `${scheme}://shop:hunter2@127.0.0.1:${await freePort()}/shop` }));
  expect(error).toMatch(/ledger_unavailable: .*nothing listens/);
  expect(error).not.toContain("hunter2");
});

test("says that a file is not a database", async () => {
  const database = sqliteFile();
  writeFileSync(database.replace("sqlite:", ""), "Some other file. ".repeat(100));
  expect(inspect(await failure({ database }))).toContain("not a SQLite database");
});
