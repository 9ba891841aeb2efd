import { makeFolder } from "./folder.ts";
import type { RunningProcess } from "./process.ts";

export interface DatabaseServer {
  /** Makes a database and gives its URL. `template` is the URL of an earlier one to copy, which must not be in use. */
  createDatabase(options?: { template?: string }): Promise<string>;
  /** Ends the server, and starts it on the same data and port. After a crash it has to recover from its log. */
  restart(how: "clean" | "crash"): Promise<void>;
  /** Stops the server and deletes its data. */
  stop(): Promise<void>;
}

export interface InstalledServer {
  start(): Promise<RunningProcess>;
  /** What ends all of its processes at once, with nothing flushed. */
  crashSignal: NodeJS.Signals;
  /** The server's address, with no database. */
  url: string;
  create(name: string, template: string | undefined): Promise<void>;
}

/** Installs and starts a server in a temporary folder, which goes when the server stops or fails to start. */
export async function startDatabaseServer(
  name: string,
  install: (folder: string) => Promise<InstalledServer>,
): Promise<DatabaseServer> {
  const folder = await makeFolder(name);
  try {
    const installed = await install(folder.path);
    let server = await installed.start();
    let databases = 0;
    return {
      async createDatabase({ template } = {}): Promise<string> {
        const database = `db_${++databases}`;
        await installed.create(database, template?.split("/").at(-1));
        return `${installed.url}/${database}`;
      },
      async restart(how): Promise<void> {
        await server.stop(how === "crash" ? installed.crashSignal : undefined);
        server = await installed.start();
      },
      async stop(): Promise<void> {
        await server.stop();
        await folder.remove();
      },
    };
  } catch (error) {
    await folder.remove();
    throw error;
  }
}
