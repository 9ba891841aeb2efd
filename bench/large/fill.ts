import { hash } from "node:crypto";
import { z } from "zod";
import { toDecimal } from "../../packages/core/src/base/money.ts";
import { referenceIdOf } from "../../packages/core/src/ledger/rows.ts";
import { amountTerm, textTerm } from "../../packages/core/src/ledger/terms.ts";
import { type Bare, openBare } from "../bare.ts";
import type { DatabaseKind } from "../databases.ts";
import { range } from "../measure.ts";
import { DAY, makeOriginals } from "./originals.ts";

/** The copies are spread evenly over the days from this midnight, UTC. */
export const FIRST_DAY: number = (Math.floor(Date.now() / DAY) - 1005) * DAY;
export const DAYS: number = 1000;

const BATCH = 1000;

export function numberOf(index: number): string {
  return String(1_000_000 + index);
}

export function orderOf(index: number): string {
  return String(index % 1_000_000).padStart(6, "0");
}

/** 200 prices, so that even the small ledger has a full page of each. */
export function amountOf(index: number): number {
  return 490 + ((index * 7919) % 200) * 50;
}

const COPIES = `create table copies (original text, shift bigint, stamp text, secret text, reference_id text,
  reference text, description text, amount bigint, amount_term text, description_term text, number_term text,
  gateway_reference text, reference_term text)`;

/** What sets one copy apart, in the order of those columns. */
function copyOf(index: number, count: number, originals: readonly string[]): (string | number)[] {
  const shift = Math.floor((index * DAYS * DAY) / count);
  const [number, order, amount] = [numberOf(index), orderOf(index), amountOf(index)];
  const [reference, description] = [`order-${number}`, `Поръчка ${number}`];
  const secret = hash("sha256", reference).toUpperCase().slice(0, 24);
  const stamp = (FIRST_DAY + shift).toString(36).padStart(9, "0") + secret.slice(0, 8).toLowerCase();
  return [
    originals[Number.parseInt(secret.slice(-4), 16) % originals.length] ?? "",
    ...[shift, stamp, secret, referenceIdOf({ scope: "", reference }), reference, description, amount],
    ...[amountTerm("", toDecimal(amount, "EUR")), textTerm("", description) ?? "", textTerm("", number) ?? ""],
    ...[order, textTerm("", order) ?? ""],
  ];
}

const renamed = (prefix: string, column: string): string =>
  `'${prefix}_' || c.stamp || substr(o.${column}, length(o.${column}) - 11)`;
const fromCopy = (...columns: string[]): Record<string, string> =>
  Object.fromEntries(columns.map((column) => [column, `c.${column}`]));

/** How each table's originals are found, and the columns that differ in a copy, besides the times. */
const TABLES: readonly (readonly [table: string, join: string, columns: Readonly<Record<string, string>>])[] = [
  [
    "stotinka_references",
    "(select r.*, p.id as payment_id from stotinka_references r join stotinka_payments p on p.reference_id = r.id)",
    { id: "c.reference_id" },
  ],
  [
    "stotinka_payments",
    "(select *, id as payment_id from stotinka_payments)",
    {
      id: renamed("pay", "id"),
      token: "c.secret || substr(o.token, 25)",
      ...fromCopy("reference_id", "reference", "description", "amount"),
      ...fromCopy("amount_term", "description_term", "number_term"),
    },
  ],
  [
    "stotinka_operations",
    "stotinka_operations",
    {
      id: renamed("op", "id"),
      parent_id: renamed("op", "parent_id"),
      payment_id: renamed("pay", "payment_id"),
      lookup: "c.secret || substr(o.lookup, 25)",
      key_id: "c.secret || substr(o.key_id, 25)",
      number: "o.number * 0 + cast(c.gateway_reference as integer)",
      ...fromCopy("reference_id", "amount", "gateway_reference", "reference_term"),
    },
  ],
  [
    "stotinka_messages",
    "stotinka_messages",
    { operation_id: renamed("op", "operation_id"), payment_id: renamed("pay", "payment_id") },
  ],
];

const SQL = {
  sqlite: {
    before: "pragma journal_mode = OFF; pragma synchronous = OFF; pragma cache_size = -1000000",
    indexes: "select name, sql from sqlite_master where type = 'index' and sql is not null",
    after: "pragma journal_mode = WAL",
  },
  postgres: {
    before: "set maintenance_work_mem = '512MB'",
    indexes: `select indexname as name, indexdef as sql from pg_indexes
      where tablename like 'stotinka%' and indexdef not like 'CREATE UNIQUE%'`,
    // What the server would have done by itself over those days. The ledger never has SQLite do it.
    after: "vacuum analyze",
  },
} as const;

async function writeCopies(bare: Bare, count: number, originals: readonly string[]): Promise<void> {
  await bare.run(COPIES);
  const inserts = new Map<number, ReturnType<Bare["prepare"]>>();
  for (let first = 0; first < count; first += BATCH) {
    const rows = range(Math.min(BATCH, count - first)).map((index) => copyOf(first + index, count, originals));
    const insert =
      inserts.get(rows.length) ??
      bare.prepare(`insert into copies values ${rows.map((row) => `(${row.map(() => "?").join()})`).join()}`);
    inserts.set(rows.length, insert);
    await insert(...rows.flat());
  }
}

async function copyTables(bare: Bare): Promise<void> {
  for (const [table, source] of TABLES) await bare.run(`create table ${table}_originals as select * from ${source} s`);
  for (const [table, , changed] of TABLES) {
    const names = Object.keys(z.looseObject({}).parse((await bare.rows(`select * from ${table} limit 1`))[0]));
    const values = names.map((name) => changed[name] ?? `o."${name}"${/(^|_)at$/.test(name) ? " + c.shift" : ""}`);
    await bare.run(`delete from ${table};
      insert into ${table} select ${values.join()} from copies c cross join ${table}_originals o
        where o.payment_id = c.original;
      drop table ${table}_originals`);
  }
  await bare.run("drop table copies");
}

/** Fills a new ledger with copies of real payments, each with its own ids, reference, amount and dates. */
export async function fill(kind: DatabaseKind, database: string, count: number): Promise<void> {
  const originals = await makeOriginals(database, FIRST_DAY);
  const bare = openBare(database);
  try {
    await bare.run(SQL[kind].before);
    // Building an index afterwards is many times quicker than growing it.
    const indexes = z.array(z.object({ name: z.string(), sql: z.string() })).parse(await bare.rows(SQL[kind].indexes));
    for (const { name } of indexes) await bare.run(`drop index ${name}`);
    await writeCopies(bare, count, originals);
    await copyTables(bare);
    for (const { sql } of indexes) await bare.run(sql);
    await bare.run(SQL[kind].after);
  } finally {
    await bare.close();
  }
}
