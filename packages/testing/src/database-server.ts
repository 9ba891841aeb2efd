import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { RunningProcess } from "./process.ts";

export interface DatabaseServer {
  /** Makes a database and gives its URL. `template` is the URL of an earlier one to copy, which must not be in use. */
  createDatabase(options?: { template?: string }): Promise<string>;
  /** Stops the server and deletes its data. */
  stop(): Promise<void>;
}

export interface BootedServer {
  server: RunningProcess;
  /** The server's address, with no database. */
  url: string;
  create(name: string, template: string | undefined): Promise<void>;
}

/** Boots a server in a temporary folder, which goes when the server stops or fails to start. */
export async function startDatabaseServer(
  name: string,
  boot: (folder: string) => Promise<BootedServer>,
): Promise<DatabaseServer> {
  const folder = await mkdtemp(join(tmpdir(), `stotinka-${name}-`));
  const remove = (): Promise<void> => rm(folder, { recursive: true, force: true, maxRetries: 5 });
  const booted = await boot(folder).catch(async (error: unknown) => {
    await remove();
    throw error;
  });

  let databases = 0;
  return {
    async createDatabase({ template } = {}): Promise<string> {
      const database = `db_${++databases}`;
      await booted.create(database, template?.split("/").at(-1));
      return `${booted.url}/${database}`;
    },
    async stop(): Promise<void> {
      await booted.server.stop();
      await remove();
    },
  };
}
