import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type RawBuilder, sql } from "kysely";
import { z } from "zod";
import { connect } from "../../packages/core/src/ledger/connect.ts";
import type { Dialect } from "../../packages/core/src/ledger/tables.ts";
import { readLines } from "./lines.ts";

type Row = Record<string, unknown>;
type Query = (statement: RawBuilder<Row>) => Promise<Row[]>;

/** Works on a database behind the product's back. */
export async function onDatabase<Result>(
  url: string,
  work: (query: Query, dialect: Dialect) => Promise<Result>,
): Promise<Result> {
  const { db, dialect } = await connect({ url }, console);
  try {
    return await db
      .withoutPlugins()
      .transaction()
      .execute((transaction) => work(async (statement) => (await statement.execute(transaction)).rows, dialect));
  } finally {
    await db.destroy();
  }
}

const POSTGRES_TABLES = sql<Row>`
  select format(E'create table %I (\n  %s\n)', relname, concat_ws(E',\n  ',
    (select string_agg(concat_ws(' ', quote_ident(attname), format_type(atttypid, atttypmod),
        case when attnotnull then 'not null' end, 'default ' || pg_get_expr(adbin, adrelid)), E',\n  ' order by attnum)
      from pg_attribute left join pg_attrdef on adrelid = attrelid and adnum = attnum
      where attrelid = pg_class.oid and attnum > 0 and not attisdropped),
    (select string_agg(format('constraint %I %s', conname, pg_get_constraintdef(oid)), E',\n  ' order by conname)
      from pg_constraint where conrelid = pg_class.oid and contype <> 'n'))) as sql
  from pg_class where relkind = 'r' and relnamespace = 'public'::regnamespace order by relname`;

const POSTGRES_INDEXES = sql<Row>`
  select indexdef as sql from pg_indexes
  where schemaname = 'public' and indexname not in (select conname from pg_constraint) order by indexname`;

const DEFINITIONS: Record<Dialect, (query: Query) => Promise<Row[]>> = {
  sqlite: (query) => query(sql`select sql from sqlite_master where sql is not null order by type desc, name`),
  postgres: async (query) => [...(await query(POSTGRES_TABLES)), ...(await query(POSTGRES_INDEXES))],
  async mysql(query) {
    const definitions: Row[] = [];
    for (const name of (await query(sql`show tables`)).map((row) => String(Object.values(row)[0])).sort()) {
      const [shown] = await query(sql`show create table ${sql.id(name)}`);
      definitions.push({ sql: shown?.["Create Table"] });
    }
    return definitions;
  },
};

/** The tables and indexes as the database itself describes them, with no help from our migrations. */
export function definitionsOf(url: string): Promise<string> {
  return onDatabase(url, async (query, dialect) =>
    (await DEFINITIONS[dialect](query)).map((row) => `${String(row.sql)};\n`).join("\n"),
  );
}

/** Each row of a SQLite file beside its table's name, without the nulls. They read the same on every database. */
export function rowsOf(url: string): Promise<[string, Row][]> {
  return onDatabase(url, async (query) => {
    const rows: [string, Row][] = [];
    for (const { name } of await query(sql`select name from sqlite_master where type = 'table' order by name`)) {
      for (const row of await query(sql`select * from ${sql.id(String(name))}`)) {
        rows.push([String(name), Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null))]);
      }
    }
    return rows;
  });
}

const rowSchema = z.tuple([z.string(), z.record(z.string(), z.unknown())]);

/** Makes the tables of a fixture's `part` in an empty database, and fills them. */
export function restore(url: string, folder: string, part: string): Promise<void> {
  return onDatabase(url, async (query, dialect) => {
    const statements = readFileSync(join(folder, `${part}.${dialect}.sql`), "utf8").split(/;\r?\n/);
    for (const statement of statements.filter((each) => each.trim() !== "")) await query(sql.raw(statement));
    for (const [table, row] of readLines(join(folder, `${part}.rows.jsonl`), rowSchema)) {
      const columns = sql.join(Object.keys(row).map((column) => sql.id(column)));
      await query(sql`insert into ${sql.id(table)} (${columns}) values (${sql.join(Object.values(row))})`);
    }
  });
}
