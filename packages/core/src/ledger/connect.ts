import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import type { ConnectionOptions } from "node:tls";
import {
  CamelCasePlugin,
  CompiledQuery,
  type DatabaseConnection,
  Kysely,
  type Dialect as KyselyDialect,
  MysqlDialect,
  PostgresDialect,
} from "kysely";
import { StotinkaError, describeError, systemCode } from "../base/errors.ts";
import type { Logger } from "../base/logger.ts";
import { preparingPool } from "./postgres.ts";
import { sqliteDialect } from "./sqlite.ts";
import type { Connection, Dialect, Tables } from "./tables.ts";

export interface DatabaseOptions {
  /** `sqlite:payments.db`, `postgres://…` or `mysql://…`. */
  readonly url: string;
  /** TLS for PostgreSQL and MySQL, as `tls.connect` takes it. */
  readonly ssl?: boolean | ConnectionOptions | undefined;
  /** The most connections that this process opens. Default 5. */
  readonly poolSize?: number | undefined;
  /** The PostgreSQL schema that holds the tables. It must exist. */
  readonly schema?: string | undefined;
}

const SCHEMES: readonly (readonly [RegExp, Dialect])[] = [
  [/^sqlite:./i, "sqlite"],
  [/^postgres(ql)?:\/\//i, "postgres"],
  [/^(mysql|mariadb):\/\//i, "mysql"],
];

const WAIT_MS = 10_000;

async function driver<Module>(name: string, load: () => Promise<Module>): Promise<Module> {
  try {
    return await load();
  } catch (error) {
    if (systemCode(error)?.endsWith("MODULE_NOT_FOUND") !== true) throw error;
    throw new StotinkaError("invalid_config", `this database needs a driver. Run \`npm install ${name}\`.`);
  }
}

async function sqlite({ url }: DatabaseOptions): Promise<KyselyDialect> {
  const { default: Database } = await driver("better-sqlite3", () => import("better-sqlite3"));
  const path = url.replace(/^sqlite:(\/\/)?/i, "");
  mkdirSync(dirname(path), { recursive: true });
  return sqliteDialect(new Database(path, { timeout: 0 }), WAIT_MS);
}

async function postgres({ url, ssl, poolSize = 5, schema }: DatabaseOptions, logger: Logger): Promise<KyselyDialect> {
  const { default: pg } = await driver("pg", () => import("pg"));
  // Overridden for this pool alone: the host shares the driver.
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const pool = new pg.Pool({
    connectionString: url,
    max: poolSize,
    connectionTimeoutMillis: WAIT_MS,
    types,
    ...(ssl !== undefined && { ssl }),
    ...(schema !== undefined && { options: `-c search_path="${schema}"` }),
  });
  // Without listeners, a connection that the server drops would end the process.
  pool.on("error", (error) => {
    logger.warn("The ledger lost an idle connection.", { cause: describeError(error) });
  });
  pool.on("connect", (client) => client.on("error", () => undefined));
  return new PostgresDialect({ pool: preparingPool(pool) });
}

async function mysql({ url, ssl, poolSize = 5 }: DatabaseOptions): Promise<KyselyDialect> {
  const { default: mysql2 } = await driver("mysql2", () => import("mysql2"));
  const tls: object | undefined = ssl === true ? {} : ssl === false ? undefined : ssl;
  const pool = mysql2.createPool({
    uri: url.replace(/^mariadb:/i, "mysql:"),
    connectionLimit: poolSize,
    connectTimeout: WAIT_MS,
    charset: "utf8mb4",
    jsonStrings: true,
    ...(tls !== undefined && { ssl: tls }),
  });
  return new MysqlDialect({
    pool,
    // Under the default level, a read after a lock could still see the world from before it.
    async onCreateConnection(connection: DatabaseConnection): Promise<void> {
      await connection.executeQuery(CompiledQuery.raw("set session transaction isolation level read committed"));
    },
  });
}

export async function connect(options: DatabaseOptions, logger: Logger): Promise<Connection> {
  const dialect = SCHEMES.find(([scheme]) => scheme.test(options.url))?.[1];
  if (dialect === undefined) {
    throw new StotinkaError("invalid_config", "database must be sqlite:<file>, postgres://… or mysql://….");
  }
  const db = new Kysely<Tables>({
    dialect: await { sqlite, postgres, mysql }[dialect](options, logger),
    plugins: [new CamelCasePlugin()],
  });
  return { db, dialect };
}
