import { generateKeyPairSync } from "node:crypto";
import { mkdtemp, readFile, rename, rm, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BoricaClient } from "@stotinka/core/borica";
import { startSandbox } from "@stotinka/sandbox";
import { answers, freePort, runProcess, type RunningProcess, startPostgres, startProcess } from "@stotinka/testing";
import { build } from "esbuild";
import { gatewayAccounts } from "../../../testing/test/gateway-suite.ts";
import { transferAccounts } from "../../../testing/test/transfer-suite.ts";

// Not `cli.js`, which loads TypeScript into every process and hooks into each `require` and stack trace.
const CLI = createRequire(import.meta.url).resolve("@medusajs/cli/dist/index.js");
const SOURCE = join(import.meta.dirname, "../store");
const STORE = join(SOURCE, ".medusa/server");

const compileStore = () =>
  build({
    absWorkingDir: SOURCE,
    entryPoints: ["package.json", "medusa-config.ts", "src/**/*.ts"],
    loader: { ".json": "copy" },
    format: "cjs",
    outdir: STORE,
  });

export const SHOP = "https://shop.example";

export type Server = Awaited<ReturnType<typeof bootStore>>["main"];

/**
 * One Medusa database under three processes, of which only `main` runs the job by itself. `main` and `second` are one
 * store. `custom` has a ledger and a terminal of its own, sends stray money back, mounts the routes itself and has
 * Medusa's roles turned on.
 *
 * With `alone`, `main` is the only process and stands for all three, and its job runs only when it is called.
 */
export async function bootStore({ alone = false } = {}) {
  await compileStore();
  const folder = await mkdtemp(join(tmpdir(), "stotinka-medusa-"));
  const [postgres, sandbox] = await Promise.all([startPostgres(), startSandbox()]);
  const running: RunningProcess[] = [];
  async function stop() {
    await Promise.all(running.map((each) => each.stop("SIGKILL")));
    await Promise.all([postgres.stop(), sandbox.close(), rm(folder, { recursive: true })]);
  }

  const clockFile = join(folder, "clock");
  const eventsFile = join(folder, "events");
  await Promise.all([writeFile(clockFile, "0"), writeFile(eventsFile, "")]);
  const { publicKey, privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const pem = privateKey.export({ type: "pkcs8", format: "pem" }).toString();
  const { gatewayUrl, publicKey: gatewayKeys } = sandbox.borica;
  const account = { environment: "test", merchantId: "1600000001", merchantName: "Shop", gatewayUrl, gatewayKeys };
  function terminal(id: string, backref: string, first: number) {
    sandbox.borica.addTerminal({ terminal: id, merchantId: account.merchantId, publicKey, backref });
    // Ranges that do not overlap let a test tell the bank's books apart by ORDER alone.
    return { ...account, terminal: id, privateKey: pem, orderRange: { first, last: first + 99_999 } };
  }

  const transfers = await transferAccounts(sandbox);
  const gateways = { ...gatewayAccounts(sandbox), choices: sandbox.bankart.addMerchant() };
  const DATABASE_URL = await postgres.createDatabase();
  const [mainPort, secondPort, customPort] = [await freePort(), await freePort(), await freePort()];
  const origin = (port: number) => `http://127.0.0.1:${port}`;
  const other = terminal("V1800002", `${origin(mainPort)}/stotinka/return/other`, 200_000);
  const addresses = { returnUrl: `${SHOP}/{country_code}/thanks?cart={cart_id}`, returnOrigins: ["https://m.example"] };
  const standard = {
    terminals: { card: terminal("V1800001", `${origin(mainPort)}/stotinka/return/card`, 100_000), other },
    options: { ...addresses, backendUrl: origin(mainPort), reconcile: !alone },
  };
  const withoutJob = { ...standard, options: { ...standard.options, reconcile: false } };
  const custom = {
    terminals: { card: terminal("V1800003", `${origin(customPort)}/payments/return/card`, 300_000), other },
    options: {
      ...addresses,
      backendUrl: origin(customPort),
      routes: { mountedAt: "/payments" },
      ledger: await postgres.createDatabase(),
      strayMoney: "reverse",
      reconcile: false,
    },
  };
  const medusa = (setup: object, ...args: string[]) => ({
    name: "Medusa",
    command: process.execPath,
    // Workflows make much short-lived garbage.
    args: ["--max-semi-space-size=64", CLI, ...args],
    cwd: STORE,
    env: {
      DATABASE_URL,
      NODE_ENV: "production",
      XDG_CONFIG_HOME: folder,
      STORE_SETUP: JSON.stringify({ ...setup, transfers, gateways, clockFile, eventsFile }),
      MEDUSA_FF_RBAC: String(setup === custom),
    },
  });

  async function start(setup: object, port: number) {
    const url = origin(port);
    const command = medusa(setup, "start", "--host=127.0.0.1", `--port=${port}`);
    const child = await startProcess({ ...command, ready: answers(`${url}/health`) });
    running.push(child);
    async function http(path: string, body?: object, headers: Record<string, string> = {}) {
      const response = await fetch(`${url}${path}`, {
        headers: { "content-type": "application/json", ...headers },
        ...(body && { method: "POST", body: JSON.stringify(body) }),
      });
      return { status: response.status, body: JSON.parse((await response.text()).replace(/^OK$/, "{}")) };
    }
    async function inside(target: string, method: string, ...args: unknown[]) {
      const { body } = await http("/inside", { target, method, args });
      if ("error" in body) throw new Error(body.error);
      return body.result;
    }
    return { url, http, inside, process: child, output: () => child.output() };
  }

  let offset = 0;
  try {
    await runProcess(medusa(custom, "db:migrate", "--skip-scripts", "--skip-search"));
    // The first start makes Medusa's default store, which two at once would both do.
    const main = await start(standard, mainPort);
    const [second, own] = alone
      ? [main, main]
      : await Promise.all([start(withoutJob, secondPort), start(custom, customPort)]);
    return {
      ...{ sandbox, iban: transfers.transfer.iban, main, second, custom: own, pem, stop },
      databaseUrl: DATABASE_URL,
      async moveClock(ms: number) {
        sandbox.clock.advance(ms);
        offset += ms;
        await writeFile(`${clockFile}.new`, String(offset));
        await rename(`${clockFile}.new`, clockFile);
      },
      /** A reply that the bank really signed, for a merchant who chose someone else's ORDER and NONCE. */
      async approvalOnOtherTerminal(sale: { order: string; nonce: string; amount: number }) {
        const { orderRange, ...options } = other;
        const client = new BoricaClient({ ...options, environment: "test", now: sandbox.clock.now });
        const customer = { name: "Eve", email: "eve@example.com" };
        return (await sandbox.borica.pay(client.sale({ ...sale, description: "Other", customer }).fields)).fields;
      },
      async events() {
        const lines = (await readFile(eventsFile, "utf8")).split("\n").filter(Boolean);
        return lines.map((line) => JSON.parse(line));
      },
    };
  } catch (error) {
    await stop();
    throw error;
  }
}
