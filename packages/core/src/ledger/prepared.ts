import { hash } from "node:crypto";
import { type Compilable, type CompiledQuery, type Expression, type QueryResult, sql } from "kysely";
import type { Connection, Dialect } from "./tables.ts";

// Building a statement costs more than running it, so those that every payment needs are built once.

/** The place of a value that is given each time that a statement runs. */
class Slot {
  constructor(readonly name: string) {}
}

export type Slots<Values> = <Name extends keyof Values & string>(name: Name) => Expression<Values[Name]>;

type Statement<Values, Row> = (connection: Connection, values: Values) => Promise<QueryResult<Row>>;

/** Bounds what a connection keeps, since each set of changed columns is a statement of its own. */
const MAX_NAMES = 300;

const names = new Map<string, string>();

/** Set for the statements that a driver should keep prepared. The others are planned for their values each time. */
export function nameOf(text: string): string | undefined {
  return names.get(text);
}

export function prepared<Values extends object, Row>(
  build: (connection: Connection, slot: Slots<Values>) => Compilable<Row>,
): Statement<Values, Row> {
  const compiled: Partial<Record<Dialect, CompiledQuery<Row>>> = {};
  function compile(connection: Connection): CompiledQuery<Row> {
    const query = build(connection, (name) => sql`${new Slot(name)}`).compile();
    if (names.size < MAX_NAMES) names.set(query.sql, `stotinka_${hash("sha256", query.sql).slice(0, 24)}`);
    return query;
  }
  return (connection, values) => {
    const query = (compiled[connection.dialect] ??= compile(connection));
    const parameters = query.parameters.map((each): unknown =>
      each instanceof Slot ? Reflect.get(values, each.name) : each,
    );
    return connection.db.executeQuery<Row>({ ...query, parameters });
  };
}

/** Statements that differ by a table or by a list of names, each built when it is first needed. */
export function preparedFor<Shape extends string | readonly string[], Values extends object, Row>(
  build: (shape: Shape, connection: Connection, slot: Slots<Values>) => Compilable<Row>,
): (shape: Shape) => Statement<Values, Row> {
  const statements = new Map<string, Statement<Values, Row>>();
  return (shape) => {
    const key = shape.toString();
    const statement = statements.get(key) ?? prepared((connection, slot) => build(shape, connection, slot));
    statements.set(key, statement);
    return statement;
  };
}
