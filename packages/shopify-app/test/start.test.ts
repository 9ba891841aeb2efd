import { X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { afterEach, expect, onTestFinished, test } from "vitest";
import { openShop, visit } from "./support/merchant.ts";
import { useWorld } from "./support/world.ts";

const world = useWorld();
afterEach(() => world().restart());

test.each([
  [{ MTLS_MODE: undefined }, 'MTLS_MODE: must be "node" or "proxy"'],
  [{ MTLS_MODE: "off" }, 'MTLS_MODE: must be "node" or "proxy"'],
  [{ TLS_KEY_FILE: "" }, "TLS_KEY_FILE: is not set"],
  [{ TLS_KEY_FILE: "missing.key" }, "TLS_KEY_FILE cannot be used"],
  [{ MTLS_MODE: "proxy" }, "MTLS_TRUSTED_PROXIES: is not set"],
  [{ MTLS_MODE: "proxy", MTLS_TRUSTED_PROXIES: "0.0.0.0/0" }, "never the whole internet"],
  [{ SHOPIFY_API_SECRET: " " }, "SHOPIFY_API_SECRET: is not set"],
  [{ SHOPIFY_APP_URL: "http://app.example" }, "SHOPIFY_APP_URL: must be a full https://"],
  [{ SHOPIFY_APP_URL: "nonsense" }, "SHOPIFY_APP_URL: must be a full https://"],
  [{ SHOPIFY_APP_URL: "https://app.example/app" }, "must be an origin"],
  [{ SHOPIFY_SANDBOX_URL: "https://shopify.example" }, "must be on 127.0.0.1"],
  [{ STOTINKA_ENCRYPTION_KEYS: "hunter2" }, "openssl rand -base64 32"],
  [{ STOTINKA_GATEWAYS: "{" }, "must be JSON"],
  [{ STOTINKA_GATEWAYS: '{"nobody":{}}' }, "nobody"],
  [{ STOTINKA_GATEWAYS: '{"borica":{"test":{"terminal":"V1800001"}}}' }, "borica.test"],
  [{ STOTINKA_GATEWAYS: '{"borica":{"test":{"gatewayUrl":"ftp://x"}}}' }, "borica.test.gatewayUrl"],
  [{ DATABASE_URL: "mysql://127.0.0.1/shop" }, "must be sqlite:<file> or postgres://"],
  [{ SESSIONS_PORT: "0" }, "SESSIONS_PORT"],
])("does not start with %o", async (changes, message) => {
  await expect(world().restart(changes)).rejects.toThrow(message);
});

test("does not start with an intermediate alone, which would verify nothing", async () => {
  const MTLS_CA_FILE = await world().file("intermediate.pem", world().shopify.certificates.intermediate);
  await expect(world().restart({ MTLS_CA_FILE })).rejects.toThrow("root and intermediate");
});

test("does not start on tables that a later release has changed beyond its reach", async () => {
  const DATABASE_URL = `sqlite:${join(world().folder, "later.db")}`;
  await world().restart({ DATABASE_URL });
  const db = new Sqlite(join(world().folder, "later.db"));
  onTestFinished(() => void db.close());
  db.exec("insert into stotinka_shopify_migrations values (2, 1, '0.1.0')");
  await world().restart({ DATABASE_URL });
  db.exec("insert into stotinka_shopify_migrations values (3, 3, '9.1.0')");
  await expect(world().restart({ DATABASE_URL })).rejects.toThrow("Upgrade @stotinka/shopify-app");
});

test("is alive and ready, and not ready once its database fails", async () => {
  const statuses = async () => [
    (await visit(`${world().url}/health`)).status,
    (await visit(`${world().url}/ready`)).status,
  ];
  expect(await statuses()).toEqual([200, 200]);
  await world().payments.close();
  expect(await statuses()).toEqual([200, 503]);
});

test("answers a request that is in progress before it stops", async () => {
  const { post } = await openShop(world());
  const asked = world().sandbox.borica.requests().length;
  world().sandbox.borica.inject({ fault: "delay", call: "status", delayMs: 500 });
  const saving = post("/accounts/borica-test", world().terminal);
  await expect.poll(() => world().sandbox.borica.requests().length).toBeGreaterThan(asked);
  await world().stop();
  expect((await saving).location).toBe("/settings?flash=saved");
});

test("trusts Shopify's own chain by default, and warns before it expires", async () => {
  const pems = readFileSync(new URL("../certificates/shopify-ca.pem", import.meta.url), "utf8").split(/(?=-----BEGIN)/);
  const authorities = pems.map((pem) => new X509Certificate(pem));
  expect(authorities.map(({ fingerprint256 }) => fingerprint256.slice(0, 23))).toEqual([
    "DB:AD:E7:4A:20:AF:5B:02",
    "71:64:C7:7C:00:A6:A4:E4",
  ]);
  const { shop } = await openShop(world());
  world().sandbox.clock.advance(Math.max(0, Date.parse("2027-05-01") - world().sandbox.clock.now().getTime()));
  await world().restart({ MTLS_CA_FILE: undefined });
  expect(world().logs.join()).toMatch(/about to expire.*Production mTLS CA/);
  expect((await shop.checkout({ tries: 1 })).deliveries).toMatchObject([{ status: 0 }]);
});
