import { generateKeyPairSync, randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startSandbox } from "@stotinka/sandbox";
import { startShopify } from "@stotinka/sandbox/shopify";
import { freePort, shopifyAddresses, startPostgres } from "@stotinka/testing";
import { afterAll, afterEach, beforeAll } from "vitest";
import { type ShopifyApp, startShopifyApp } from "../../src/index.ts";

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export type Env = Record<string, string | undefined>;

interface Options {
  /** Two instances on PostgreSQL, in place of one on SQLite. */
  cluster?: boolean;
  /** Time passes only when a test moves it. */
  stillClock?: boolean;
  env?: Env;
}

export const newKey = () => randomBytes(32).toString("base64");

export function newKeyPair() {
  return generateKeyPairSync("rsa", {
    modulusLength: 2048,
    publicKeyEncoding: { type: "spki", format: "pem" },
    privateKeyEncoding: { type: "pkcs8", format: "pem" },
  });
}

/** SQLite waits for the disk at each commit, which is much of a test's time. */
const SCRATCH = existsSync("/dev/shm") ? "/dev/shm" : tmpdir();

export async function startWorld(options: Options) {
  const folder = await mkdtemp(join(SCRATCH, "stotinka-shopify-"));
  const began = new Date();
  const sandbox = await startSandbox(options.stillClock ? { now: () => began } : {});
  const shopify = await startShopify({ clock: sandbox.clock });
  const postgres = options.cluster ? await startPostgres() : undefined;
  const instances: { port: number; sessionsPort: number }[] = [];
  while (instances.length < (postgres ? 2 : 1))
    instances.push({ port: await freePort(), sessionsPort: await freePort() });
  const origins = instances.map(({ port }) => `http://127.0.0.1:${port}`);
  const [url = ""] = origins;

  shopify.registerApp(shopifyAddresses(url, ...instances.map(({ sessionsPort }) => sessionsPort)));

  const { privateKey, publicKey } = newKeyPair();
  function addTerminal(terminal: string, account: string, currency = "EUR") {
    const merchantId = "1600000001";
    sandbox.borica.addTerminal({
      terminal,
      merchantId,
      publicKey,
      currency,
      backref: `${url}/stotinka/return/${account}`,
    });
    return { terminal, merchantId, merchantName: "Rose Valley", privateKey, currency };
  }

  async function file(name: string, content: string) {
    await writeFile(join(folder, name), content);
    return join(folder, name);
  }

  const borica = { gatewayUrl: sandbox.borica.gatewayUrl, gatewayKeys: sandbox.borica.publicKey };
  const erp = { "erp.baseUrl": sandbox.infopay.baseUrl };
  const env: Env = {
    SHOPIFY_API_KEY: shopify.clientId,
    SHOPIFY_API_SECRET: shopify.clientSecret,
    SHOPIFY_APP_URL: url,
    SHOPIFY_SANDBOX_URL: shopify.url,
    HOST: "127.0.0.1",
    DATABASE_URL: (await postgres?.createDatabase()) ?? `sqlite:${join(folder, "app.db")}`,
    MTLS_MODE: "node",
    MTLS_CA_FILE: await file("ca.pem", shopify.certificates.ca),
    TLS_CERT_FILE: await file("server.pem", shopify.certificates.server.cert),
    TLS_KEY_FILE: await file("server.key", shopify.certificates.server.key),
    STOTINKA_ENCRYPTION_KEYS: newKey(),
    STOTINKA_GATEWAYS: JSON.stringify({
      borica: { test: borica, production: borica },
      infopay: { test: { baseUrl: sandbox.infopay.baseUrl, ...erp } },
      bankTransfer: { test: erp },
      bankart: { test: { baseUrl: sandbox.bankart.baseUrl } },
      comfino: { test: { baseUrl: sandbox.comfino.baseUrl } },
      costplus: { test: { baseUrl: sandbox.costplus.baseUrl } },
    }),
    ...options.env,
  };

  const logs: string[] = [];
  const keep = (level: string) => (message: string, fields?: object) =>
    void logs.push(JSON.stringify({ level, message, ...fields }));
  const logger = { info: keep("info"), warn: keep("warn"), error: keep("error") };
  let apps: ShopifyApp[] = [];
  const stop = () => Promise.all(apps.map((app) => app.close()));

  async function restart(changes: Env = {}) {
    await stop();
    apps = await Promise.all(
      instances.map(({ port, sessionsPort }) =>
        startShopifyApp(
          { ...env, PORT: String(port), SESSIONS_PORT: String(sessionsPort), ...changes },
          { now: sandbox.clock.now, logger, background: false },
        ),
      ),
    );
  }
  await restart();

  return {
    ...{ sandbox, shopify, url, origins, env, folder, logs, file, addTerminal, restart, stop },
    sessionsPort: instances[0]?.sessionsPort ?? 0,
    terminal: addTerminal("V1800001", "borica-test"),
    get payments() {
      if (apps[0] === undefined) throw new Error("The app is not running.");
      return apps[0].payments;
    },
    /** Moves the clock, and has every instance do what is then due, at the same time. */
    advance: async (ms = 0) => {
      sandbox.clock.advance(ms);
      await Promise.all(apps.map((app) => app.work()));
    },
    close: async () => {
      await stop();
      await Promise.all([shopify.close(), sandbox.close(), postgres?.stop()]);
      await rm(folder, { recursive: true, force: true });
    },
  };
}

export type World = Awaited<ReturnType<typeof startWorld>>;

/** The app between a simulated Shopify and simulated banks, for the tests of a file. Each test opens its own shop. */
export function useWorld(options: Options = {}) {
  let world: World;
  beforeAll(async () => {
    world = await startWorld(options);
  });
  afterEach(() => {
    world.shopify.clearFaults();
    world.sandbox.borica.clearFaults();
  });
  afterAll(() => world.close());
  return () => world;
}
