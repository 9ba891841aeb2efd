// `npm run compat:fixtures`: has this release write the fixture of each format that has none. It rewrites none.

import { cpSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createPayments } from "@stotinka/core";
import { startSandbox } from "@stotinka/sandbox";
import { startShopify } from "@stotinka/sandbox/shopify";
import { makeFolder, startMariaDb, startPostgres } from "@stotinka/testing";
import { ledgerUrlOf } from "../packages/shopify-app/src/database/open.ts";
import { startApp } from "./shopify-app.ts";
import { definitionsOf, rowsOf } from "./storage/dump.ts";
import { runErp } from "./storage/erp-user.ts";
import { CURRENT, FIXTURES, type Kind } from "./storage/fixtures.ts";
import { PUBLIC_URL, type Story, tellLedgerStory } from "./storage/ledger-story.ts";
import { writeLines } from "./storage/lines.ts";
import { tellShopifyStory } from "./storage/shopify-story.ts";
import { type Recording, startRecording } from "./storage/tape.ts";

const scratch = await makeFolder("compat");

async function record(folder: string, tell: (recording: Recording) => Promise<Story>): Promise<void> {
  const recording = await startRecording();
  const { readings, held } = await tell(recording).finally(() => recording.stop());
  writeLines(join(folder, "tape.jsonl"), recording.steps);
  writeLines(join(folder, "readings.jsonl"), readings);
  writeLines(join(folder, "held.jsonl"), [held]);
}

async function dump(folder: string, part: string, url: string): Promise<void> {
  writeFileSync(join(folder, `${part}.sqlite.sql`), await definitionsOf(url));
  writeLines(join(folder, `${part}.rows.jsonl`), await rowsOf(url));
}

async function requireEveryTable(url: string): Promise<void> {
  const filled = new Set((await rowsOf(url)).map(([table]) => table));
  const tables = Array.from((await definitionsOf(url)).matchAll(/^CREATE TABLE (\w+)/gm), ([, name = ""]) => name);
  const empty = tables.filter((table) => !filled.has(table));
  if (empty.length > 0) throw new Error(`The story leaves ${empty.join(", ")} empty. Extend it in compat/storage.`);
}

async function ledgerDefinitions(database: string): Promise<string> {
  await (await createPayments({ database, publicUrl: PUBLIC_URL, accounts: {} })).close();
  return definitionsOf(database);
}

const WRITERS: Record<Kind, (folder: string) => Promise<void>> = {
  async ledger(folder) {
    const database = `sqlite:${join(scratch.path, "ledger.db")}`;
    await record(folder, (recording) => tellLedgerStory(recording, database));
    await requireEveryTable(database);
    await dump(folder, "ledger", database);
    for (const [dialect, start] of [
      ["postgres", startPostgres],
      ["mysql", startMariaDb],
    ] as const) {
      const server = await start();
      writeFileSync(join(folder, `ledger.${dialect}.sql`), await ledgerDefinitions(await server.createDatabase()));
      await server.stop();
    }
  },

  async shopify(folder) {
    const database = `sqlite:${join(scratch.path, "app.db")}`;
    await record(folder, (recording) => tellShopifyStory(recording, database));
    await requireEveryTable(database);
    await dump(folder, "app", database);
    await dump(folder, "ledger", ledgerUrlOf(database));

    const [server, shopify] = [await startPostgres(), await startShopify()];
    const url = await server.createDatabase();
    await (await startApp(shopify, { DATABASE_URL: url })).close();
    // There, the app's tables and the ledger's share a database.
    const statements = (await definitionsOf(url)).split(/(?<=;\n)\n/);
    for (const part of ["app", "ledger"]) {
      const own = statements.filter((each) => each.includes("stotinka_shopify_") === (part === "app"));
      writeFileSync(join(folder, `${part}.postgres.sql`), own.join("\n"));
    }
    await Promise.all([server.stop(), shopify.close()]);
  },

  async sent(folder) {
    const sandbox = await startSandbox();
    for (const [name, reason] of [
      ["answered", "Заплата 03/2026"],
      ["unanswered", "Наем № 7"],
    ] as const) {
      const transfers = `Име;IBAN;Сума;Основание\nМария Петрова;DE89370400440532013000;1250,50;${reason}\n`;
      writeFileSync(join(folder, `${name}.csv`), transfers);
      if (name === "unanswered") sandbox.infopay.inject({ fault: "drop_reply", call: "erp.createPayment" });
      await runErp(sandbox, folder, `pay ${name}.csv --yes`);
    }
    await sandbox.close();
  },
};

for (const kind of ["ledger", "shopify", "sent"] as const) {
  const name = CURRENT[kind];
  if (existsSync(join(FIXTURES, name))) {
    console.log(`compat/fixtures/${name} exists, and is left as it is.`);
    continue;
  }
  // A story that fails half-way leaves nothing behind.
  const draft = join(scratch.path, name);
  mkdirSync(draft);
  await WRITERS[kind](draft);
  cpSync(draft, join(FIXTURES, name), { recursive: true });
  console.log(`Wrote compat/fixtures/${name}.`);
}
await scratch.remove();
