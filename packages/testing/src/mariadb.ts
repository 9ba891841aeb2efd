import { join } from "node:path";
import type { Connection, RowDataPacket } from "mysql2/promise";
import { startDatabaseServer, type DatabaseServer, type InstalledServer } from "./database-server.ts";
import { findExecutable } from "./executable.ts";
import { skipWithout } from "./optional.ts";
import { freePort } from "./port.ts";
import { runProcess, startProcess } from "./process.ts";

const MISSING = "No mariadbd or mysqld is on this machine. Install one, such as Debian's mariadb-server.";

const SETTINGS = [
  "--bind-address=127.0.0.1",
  "--max-connections=300",
  "--character-set-server=utf8mb4",
  // The data is thrown away, so it need not outlive a power cut.
  "--innodb-flush-log-at-trx-commit=0",
];

// MySQL's second protocol would listen on a fixed port, on every interface.
const MYSQL_SETTINGS = ["--mysqlx=OFF"];

// MariaDB mostly answers to `mysqld` too, so with both installed the PATH decides.
function findServer(): string | undefined {
  return findExecutable(["mysqld", "mariadbd"], ["/usr/sbin", "/usr/local/sbin", "/usr/libexec"]);
}

/** Whether `startMariaDb` has a server to start. If not it says so, or throws under STOTINKA_REQUIRE_ALL=1. */
export function hasMariaDb(): boolean {
  return findServer() !== undefined || skipWithout("MariaDB", MISSING);
}

export interface MariaDbServer extends DatabaseServer {
  /** Which of the two it is, by TypeORM's name for it. */
  readonly flavour: "mariadb" | "mysql";
}

/** Starts a throw-away server on loopback from the machine's MariaDB or MySQL, whose own data and settings it ignores. */
export async function startMariaDb(): Promise<MariaDbServer> {
  const command = findServer();
  if (command === undefined) throw new Error(MISSING);
  const isMariaDb = (await runProcess({ command, args: ["--version"] })).includes("MariaDB");
  const server = await startDatabaseServer("mariadb", async (folder): Promise<InstalledServer> => {
    const base = [
      "--no-defaults",
      `--datadir=${join(folder, "data")}`,
      // Servers that share a folder for temporary tables delete each other's when they start.
      `--tmpdir=${folder}`,
      ...(process.getuid?.() === 0 ? ["--user=root"] : []),
    ];

    // MariaDB has a script for a new data folder, where MySQL has an option of the server.
    await runProcess(
      isMariaDb
        ? {
            command: "mariadb-install-db",
            args: [...base, "--auth-root-authentication-method=normal", "--skip-test-db"],
          }
        : { command, args: [...base, "--initialize-insecure"] },
    );

    const port = await freePort();
    const url = `mysql://root@127.0.0.1:${port}`;
    return {
      start: () =>
        startProcess({
          command,
          args: [
            ...base,
            ...SETTINGS,
            ...(isMariaDb ? [] : MYSQL_SETTINGS),
            `--port=${port}`,
            `--socket=${join(folder, "socket")}`,
          ],
          ready: () => connected(url, (connection) => connection.ping()).then(() => true),
        }),
      crashSignal: "SIGKILL",
      url,
      create: (name, template) => connected(url, (connection) => createDatabase(connection, name, template)),
    };
  });
  return { ...server, flavour: isMariaDb ? "mariadb" : "mysql" };
}

async function connected(url: string, use: (connection: Connection) => Promise<void>): Promise<void> {
  const { createConnection } = await import("mysql2/promise");
  const connection = await createConnection(url);
  try {
    await use(connection);
  } finally {
    await connection.end();
  }
}

async function createDatabase(connection: Connection, name: string, template: string | undefined): Promise<void> {
  await connection.query("CREATE DATABASE ??", [name]);
  if (template === undefined) return;

  // There are no template databases here, and CREATE TABLE … LIKE would drop the foreign keys.
  await connection.query("USE ??", [name]);
  await connection.query("SET foreign_key_checks = 0");
  const [tables] = await connection.query<RowDataPacket[]>("SHOW TABLES FROM ??", [template]);
  for (const table of tables.map((row) => String(row[`Tables_in_${template}`]))) {
    const [[definition]] = await connection.query<RowDataPacket[]>("SHOW CREATE TABLE ??.??", [template, table]);
    await connection.query(String(definition?.["Create Table"]));
    await connection.query("INSERT INTO ?? SELECT * FROM ??.??", [table, template, table]);
  }
}
