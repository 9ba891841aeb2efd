import { type CompiledQuery, type Insertable, type Updateable, sql } from "kysely";
import { type Slots, preparedFor } from "./prepared.ts";
import type { Connection, Tables } from "./tables.ts";

type Values = Readonly<Record<string, unknown>>;

const insert = preparedFor(([table = "", ...columns]: string[], { db }, slot: Slots<Values>) => {
  const [names, values] = [sql.join(columns.map((column) => sql.ref(column))), sql.join(columns.map(slot))];
  return {
    compile: (): CompiledQuery => sql`insert into ${sql.table(table)} (${names}) values (${values})`.compile(db),
  };
});

const update = preparedFor(([table = "", ...columns]: string[], { db }, slot: Slots<Values>) => {
  const changes = sql.join(columns.map((column) => sql`${sql.ref(column)} = ${slot(column)}`));
  return {
    compile: (): CompiledQuery => sql`update ${sql.table(table)} set ${changes} where id = ${slot("id")}`.compile(db),
  };
});

function columnsOf(row: object): string[] {
  return Object.keys(row).filter((column) => Reflect.get(row, column) !== undefined);
}

export async function insertRow<Table extends keyof Tables>(
  connection: Connection,
  table: Table,
  row: Insertable<Tables[Table]> & object,
): Promise<void> {
  await insert([table, ...columnsOf(row)])(connection, { ...row });
}

export async function updateRow<Table extends keyof Tables>(
  connection: Connection,
  table: Table,
  id: string,
  changes: Updateable<Tables[Table]>,
): Promise<void> {
  const columns = columnsOf(changes);
  if (columns.length > 0) await update([table, ...columns])(connection, { ...changes, id });
}
