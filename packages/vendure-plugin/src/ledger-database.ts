import type { ConnectionOptions } from "node:tls";
import { type DatabaseOptions, StotinkaError } from "@stotinka/core";
import { z } from "zod";

const sslSchema = z.union([z.boolean(), z.custom<ConnectionOptions>((ssl) => typeof ssl === "object")]).optional();

const serverSchema = z.object({
  url: z.string().optional(),
  host: z.string().optional(),
  port: z.coerce.number().optional(),
  socketPath: z.string().optional(),
  username: z.string().optional(),
  password: z.string().optional(),
  database: z.string().optional(),
  ssl: sslSchema,
});

const optionsSchema = z.union([
  z.object({ type: z.enum(["sqlite", "better-sqlite3"]), database: z.string() }),
  z.object({ type: z.literal("sqljs"), location: z.string().default(":memory:") }),
  serverSchema.extend({
    type: z.enum(["postgres", "mysql", "mariadb"]),
    schema: z.string().optional(),
    replication: z.object({ master: serverSchema }).optional(),
    // TypeORM hands these to the driver, over the others.
    extra: serverSchema.pick({ host: true, socketPath: true, ssl: true }).optional(),
  }),
]);

function urlOf(scheme: string, server: z.output<typeof serverSchema>): string {
  const { url, host = "localhost", port, socketPath, username = "", password = "", database = "" } = server;
  if (url !== undefined && url !== "") return url;
  const name = host.includes(":") && !host.startsWith("/") ? `[${host}]` : encodeURIComponent(host);
  const login = `${encodeURIComponent(username)}:${encodeURIComponent(password)}`;
  const query = socketPath === undefined ? "" : `?socketPath=${encodeURIComponent(socketPath)}`;
  return `${scheme}://${login}@${name}${port ? `:${port}` : ""}/${encodeURIComponent(database)}${query}`;
}

/** Where the ledger lives by default, given Vendure's `dbConnectionOptions`. */
export function ledgerDatabase(dbConnectionOptions: unknown): DatabaseOptions {
  const options = optionsSchema.safeParse(dbConnectionOptions).data;
  if (options === undefined) {
    throw new StotinkaError(
      "invalid_config",
      "the ledger cannot connect with these dbConnectionOptions. Set the plugin's `ledger` to a database URL.",
    );
  }
  switch (options.type) {
    case "sqlite":
    case "better-sqlite3":
    case "sqljs": {
      // One file takes one writer, and Vendure's transaction would shut the ledger out.
      const file = options.type === "sqljs" ? options.location : options.database;
      return { url: `sqlite:${file === ":memory:" ? file : `${file.replace(/\.(sqlite3?|db)$/, "")}.stotinka.db`}` };
    }
    default: {
      const server = { ...(options.replication?.master ?? options), ...options.extra };
      const url = urlOf(options.type === "postgres" ? "postgres" : "mysql", server);
      return { url, ssl: server.ssl, schema: options.type === "postgres" ? options.schema : undefined };
    }
  }
}
