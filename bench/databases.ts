import { join } from "node:path";
import { type DatabaseServer, type Folder, makeFolder, startPostgres } from "@stotinka/testing";

export const DATABASES = { sqlite: "SQLite", postgres: "PostgreSQL" } as const;

export type DatabaseKind = keyof typeof DATABASES;

/** Makes empty databases whose commits wait for the disk. */
export class Databases {
  #folder: Folder | undefined;
  #postgres: DatabaseServer | undefined;
  #files = 0;

  async create(kind: DatabaseKind): Promise<string> {
    if (kind === "postgres") return (this.#postgres ??= await startPostgres({ durable: true })).createDatabase();
    this.#folder ??= await makeFolder("bench");
    return `sqlite:${join(this.#folder.path, `${++this.#files}.db`)}`;
  }

  async close(): Promise<void> {
    await Promise.all([this.#postgres?.stop(), this.#folder?.remove()]);
  }
}
