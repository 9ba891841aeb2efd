import { generateKeyPairSync } from "node:crypto";
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { mkdtemp, rm, symlink } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { startSandbox } from "@stotinka/sandbox";
import { freePort, startMariaDb, startPostgres, startProcess } from "@stotinka/testing";
import { build } from "esbuild";
import { gatewayAccounts } from "../../../testing/test/gateway-suite.ts";
import { transferAccounts } from "../../../testing/test/transfer-suite.ts";
import { Api } from "./api.ts";
import { PASSWORD, seed } from "./seed.ts";

export type Shop = Awaited<ReturnType<typeof startShop>>;

export const STOREFRONT = "https://shop.example";
/** Not the default, so that every test shows that the path is the merchant's choice. */
const PATH = "/money/in";

const local = (path: string) => fileURLToPath(new URL(path, import.meta.url));

/** Once for all its boots. Under a loader, Node would also read the source map of each of Vendure's files. */
async function compile(program: string, modules: string, folder: string) {
  const outfile = join(folder, "program.mjs");
  await symlink(modules, join(folder, "node_modules"), "junction");
  await build({ entryPoints: [program], outfile, format: "esm", bundle: true, packages: "external", tsconfigRaw: {} });
  return outfile;
}

/** The rest are the plugin's own. */
interface ShopOptions extends Record<string, unknown> {
  scheduler?: boolean;
  precision?: number;
  /** The server's source, and the node_modules that it imports from. */
  program?: string;
  modules?: string;
}

/** Boots Vendure on an empty database. `card` takes the money at once, and `hold` only holds it. */
export async function startShop(
  type: "better-sqlite3" | "postgres" | "mariadb",
  {
    scheduler = true,
    precision = 2,
    program = local("vendure.mts"),
    modules = local("../../../../node_modules"),
    ...options
  }: ShopOptions = {},
) {
  const cleanUps: (() => Promise<unknown>)[] = [];
  async function stop() {
    for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
  }

  try {
    const folder = await mkdtemp(join(tmpdir(), "stotinka-vendure-"));
    cleanUps.push(() => rm(folder, { recursive: true, force: true }));
    const sandbox = await startSandbox();
    cleanUps.push(() => sandbox.close());

    // Without the log, each of Vendure's commits waits for the disk twice.
    let database: object = {
      type,
      database: join(folder, "vendure.sqlite"),
      enableWAL: true,
      statementCacheSize: 1000,
    };
    let databaseUrl = "";
    if (type !== "better-sqlite3") {
      const server = await (type === "postgres" ? startPostgres() : startMariaDb());
      cleanUps.push(() => server.stop());
      databaseUrl = await server.createDatabase();
      const { hostname, port, username, password, pathname } = new URL(databaseUrl);
      // Vendure words some of its queries differently for MySQL and for MariaDB.
      const driver = "flavour" in server ? server.flavour : type;
      database = { type: driver, host: hostname, port: Number(port), username, password, database: pathname.slice(1) };
    }

    const port = await freePort();
    const url = `http://127.0.0.1:${port}`;
    const keys = generateKeyPairSync("rsa", { modulusLength: 2048 });
    const privateKey = keys.privateKey.export({ type: "pkcs8", format: "pem" }).toString();
    const bank = sandbox.borica;
    const merchant = { terminal: "V1800001", merchantId: "1600000001" };
    bank.addTerminal({ ...merchant, publicKey: keys.publicKey, backref: `${url}${PATH}/return/card` });
    const gateway = { gatewayUrl: bank.gatewayUrl, gatewayKeys: [bank.publicKey] };
    const shared = {
      terminal: { ...merchant, ...gateway, environment: "test", merchantName: "Test shop", privateKey },
      transfers: await transferAccounts(sandbox),
      gateways: gatewayAccounts(sandbox),
      scheduler,
      precision,
      clockFile: join(folder, "clock"),
      eventFile: join(folder, "events"),
      plugin: {
        backendUrl: url,
        routes: { mountedAt: PATH },
        returnUrl: `${STOREFRONT}/{channel_code}/{language_code}/orders/{order_code}`,
        cancelUrl: `${STOREFRONT}/checkout`,
        returnOrigins: ["https://app.example"],
        capture: { hold: "manual", "bankart-hold": "manual" },
        ...options,
      },
    };
    let offset = 0;
    writeFileSync(shared.clockFile, "0");
    writeFileSync(shared.eventFile, "");

    const compiled = await compile(program, modules, folder);
    async function boot(own: { port: number; worker?: boolean; database?: object }) {
      const server = await startProcess({
        name: "Vendure",
        command: process.execPath,
        args: [compiled],
        cwd: folder,
        env: { SHOP: JSON.stringify({ ...shared, database, ...own }) },
        ready: /The test shop is ready/,
        graceMs: 3_000,
      });
      cleanUps.push(() => server.stop());
      const origin = `http://127.0.0.1:${own.port}`;
      /** Calls a method of the plugin's `Payments`, or one of the doors in vendure.mts. */
      async function ledger(method: string, ...args: unknown[]) {
        const response = await fetch(`${origin}/inside`, { method: "POST", body: JSON.stringify([method, ...args]) });
        return JSON.parse(await response.text());
      }
      return { ...server, url: origin, ledger };
    }

    const server = await boot({ port, database: { ...database, synchronize: true } });
    const admin = await new Api(`${url}/admin-api`).logIn("admin", PASSWORD);
    const channelSettings = await seed(admin);

    let second: ReturnType<typeof boot> | undefined;
    return {
      ...{ url, folder, databaseUrl, sandbox, bank, privateKey, server, admin, channelSettings, stop },
      ledger: server.ledger,
      routes: url + PATH,
      iban: shared.transfers.transfer.iban,
      /** Another process on the same database. It is booted when first asked for, and again once it has died. */
      secondServer: () =>
        (second ??= freePort().then(async (free) => {
          const booted = await boot({ port: free });
          void booted.exited.then(() => (second = undefined));
          return booted;
        })),
      /** Scheduled tasks run only here. Without it, the tests decide when work is done. */
      addWorker: () => boot({ port: 0, worker: true }),
      /** Moves the clocks of the bank and of every process. */
      advance(ms: number) {
        sandbox.clock.advance(ms);
        writeFileSync(`${shared.clockFile}.new`, String((offset += ms)));
        renameSync(`${shared.clockFile}.new`, shared.clockFile);
      },
      /** What Vendure's bus has delivered about an order, in all processes. */
      events: (code: string) =>
        readFileSync(shared.eventFile, "utf8")
          .split("\n")
          .filter((line) => line.includes(`"reference":"${code}`))
          .map((line) => JSON.parse(line)),
    };
  } catch (error) {
    await stop();
    throw error;
  }
}
