import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { chown, writeFile } from "node:fs/promises";
import { join } from "node:path";
import pg from "pg";
import { startDatabaseServer, type DatabaseServer } from "./database-server.ts";
import { freePort } from "./port.ts";
import { postgresBinaries } from "./postgres-binaries.ts";
import { runProcess, startProcess, type ProcessOptions } from "./process.ts";

const SETTINGS = {
  listen_addresses: "127.0.0.1",
  unix_socket_directories: "",
  max_connections: "300",
};

const THROW_AWAY = { fsync: "off", synchronous_commit: "off", full_page_writes: "off" };

export interface PostgresOptions {
  signal?: AbortSignal;
  /** Commits wait for the disk, as they do by default in PostgreSQL. Without it, a crash loses the last of them. */
  durable?: boolean;
}

/** Starts a throw-away PostgreSQL on loopback. It leaves the data and settings of the machine's own server alone. */
export function startPostgres({ signal, durable = false }: PostgresOptions = {}): Promise<DatabaseServer> {
  return startDatabaseServer("postgres", async (folder) => {
    const user = unprivilegedUser();
    if (user) await chown(folder, user.uid, user.gid);
    const binaries = await postgresBinaries(folder, user);
    const data = join(folder, "data");
    const password = randomBytes(12).toString("hex");
    const passwordFile = join(folder, "password");
    await writeFile(passwordFile, password);
    if (user) await chown(passwordFile, user.uid, user.gid);

    const shared = { cwd: folder, env: { LC_ALL: "C" }, user, signal };
    await runProcess({
      ...shared,
      command: join(binaries, "initdb"),
      args: ["-D", data, "-U", "postgres", "-A", "password", "-E", "UTF8", "--no-sync", `--pwfile=${passwordFile}`],
    });
    const port = await freePort();
    const settings = Object.entries({ ...SETTINGS, ...(!durable && THROW_AWAY) });
    const url = `postgres://postgres:${password}@127.0.0.1:${port}`;
    return {
      start: () =>
        startProcess({
          ...shared,
          command: join(binaries, "postgres"),
          args: ["-D", data, "-p", String(port), ...settings.map(([name, value]) => `--${name}=${value}`)],
          ready: /ready to accept connections/,
          // On SIGTERM it would wait for every client to leave.
          stopSignal: "SIGINT",
        }),
      // SIGKILL would end the first process alone, and leave the others to finish their work.
      crashSignal: "SIGQUIT",
      url,
      create: (name, template) => createDatabase(url, name, template),
    };
  });
}

async function createDatabase(url: string, name: string, template = "template0"): Promise<void> {
  const client = new pg.Client(`${url}/postgres`);
  await client.connect();
  try {
    await client.query(`CREATE DATABASE ${pg.escapeIdentifier(name)} TEMPLATE ${pg.escapeIdentifier(template)}`);
  } finally {
    await client.end();
  }
}

/** PostgreSQL refuses to run as root. Every system has `nobody`, so no account need be added. */
function unprivilegedUser(): ProcessOptions["user"] {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag: string): number => Number(execFileSync("id", [flag, "nobody"], { encoding: "utf8" }));
  return { uid: id("-u"), gid: id("-g") };
}
