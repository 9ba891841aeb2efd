import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { getRequestListener } from "@hono/node-server";
import { startSandbox } from "@stotinka/sandbox";
import { answers, runProcess, startPostgres, startProcess, type ProcessOptions } from "@stotinka/testing";
import { openBankAccount } from "./bank-account.ts";
import type { Stage } from "./demo.ts";
import type { Lifetime } from "./lifetime.ts";
import { shopPort } from "./shop-port.ts";
import { storefront } from "./storefront/index.ts";
import { openTerminal } from "./terminal.ts";

export async function createStage(lifetime: Lifetime): Promise<Stage> {
  const { signal } = lifetime;
  const port = await shopPort(process.env.PORT);
  const folder = await mkdtemp(join(tmpdir(), "stotinka-demo-"));
  lifetime.defer(() => rm(folder, { recursive: true, force: true, maxRetries: 5 }));
  const sandbox = await startSandbox();
  lifetime.defer(() => sandbox.close());

  /** Platforms leave caches in the temporary folder, so they are given the one that gets deleted. */
  function staged(options: ProcessOptions): ProcessOptions {
    return { ...options, env: { ...options.env, TMPDIR: folder, TEMP: folder }, signal };
  }

  async function step<T>(title: string, work: () => Promise<T>): Promise<T> {
    signal.throwIfAborted();
    const began = performance.now();
    process.stdout.write(`${title}… `);
    try {
      const result = await work();
      process.stdout.write(`${((performance.now() - began) / 1000).toFixed(1)} s`);
      return result;
    } finally {
      process.stdout.write("\n");
    }
  }

  return {
    shopUrl: `http://127.0.0.1:${port}`,
    bankUrl: `${sandbox.infopay.bankUrl}?lang=en`,
    folder,
    step,

    openTerminal: (backref) => step("Making keys for the simulated bank", () => openTerminal(sandbox, backref)),

    openBankAccount: () => step("Opening a simulated bank account", () => openBankAccount(sandbox)),

    startDatabase: () =>
      step("Starting PostgreSQL", async () => {
        const postgres = await startPostgres({ signal });
        lifetime.defer(() => postgres.stop());
        return postgres.createDatabase();
      }),

    async run(options): Promise<void> {
      await runProcess(staged(options));
    },

    async startServer({ readyUrl, ...options }): Promise<void> {
      const server = await step(`Starting ${options.name}`, () =>
        // Its data is about to be deleted, so there is little to wait for when it stops.
        startProcess({ ...staged(options), ready: answers(readyUrl), graceMs: 3_000 }),
      );
      lifetime.defer(() => server.stop());
      void server.exited.then(() => {
        lifetime.fail(new Error(`Lost ${options.name}. Its last output:\n${server.output().slice(-4_000)}`));
      });
    },

    async serveStorefront(platform): Promise<void> {
      const listener = getRequestListener(storefront(platform).fetch, { overrideGlobalObjects: false });
      const server = createServer((request, response) => void listener(request, response));
      await once(server.listen(port, "127.0.0.1"), "listening");
      lifetime.defer(() => {
        server.close().closeAllConnections();
        return once(server, "close");
      });
    },
  };
}
