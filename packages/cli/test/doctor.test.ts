import { existsSync } from "node:fs";
import { BoricaClient } from "@stotinka/core/borica";
import { accountForms } from "@stotinka/core/internal/catalogue";
import { boricaCards, createInfopayCredentials, type Sandbox, startSandbox } from "@stotinka/sandbox";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { type Env, newUser } from "./support.ts";

const DAY = 86_400_000;

let sandbox: Sandbox;
let own: { privateKey: string; certificate: string };
let other: typeof own;
beforeAll(async () => {
  [sandbox, own, other] = await Promise.all([
    startSandbox(),
    createInfopayCredentials({ notAfter: new Date(Date.now() + 10.5 * DAY) }),
    createInfopayCredentials(),
  ]);
});
afterAll(() => sandbox.close());

const IDS = { terminal: "V1800001", merchantId: "1600000001" };

function settings(scheme?: "MAC_EXTENDED") {
  const bank = sandbox.borica;
  bank.addTerminal({ ...IDS, scheme, publicKey: own.certificate, backref: "http://localhost/return" });
  return {
    STOTINKA_ACCOUNTS: "card:borica",
    STOTINKA_PUBLIC_URL: "https://shop.example/stotinka/",
    BORICA_ENVIRONMENT: "test",
    BORICA_TERMINAL: IDS.terminal,
    BORICA_MERCHANT_ID: IDS.merchantId,
    BORICA_MERCHANT_NAME: "Роза и глина",
    BORICA_KEY: own.privateKey,
    BORICA_GATEWAY_URL: bank.gatewayUrl,
    BORICA_GATEWAY_KEYS: bank.publicKey,
    BORICA_TIMEOUT_MS: "5000",
  };
}

async function examine(env: Env) {
  const { code, json } = await newUser(env).stotinka("doctor --json");
  const findings: { state: string; message: string }[] = json().findings ?? [];
  const only = (wanted: string) => findings.filter(({ state }) => state === wanted).map(({ message }) => message);
  return { code, faults: only("fault"), warnings: only("warning").join("\n"), addresses: json().addresses };
}

test("what `sandbox` prints passes `doctor` for every gateway, and ends with it", async () => {
  const { stotinka, save } = newUser({ BORICA_ENVIRONMENT: "production" });
  let running: ReturnType<typeof stotinka> | undefined;
  const [printed, stop] = await new Promise<[string, () => void]>((resolve) => {
    running = stotinka("sandbox", {
      watch: (...seen) => {
        resolve(seen);
      },
    });
  });
  onTestFinished(stop);
  save("sandbox.env", printed);
  const { code, json } = await stotinka("doctor --strict --json --config sandbox.env");
  const findings: { state: string; subject: string }[] = json().findings;
  expect([code, findings.filter(({ state }) => state !== "ok")]).toEqual([0, []]);
  const accounts =
    /STOTINKA_ACCOUNTS=(.*)/
      .exec(printed)?.[1]
      ?.split(",")
      .map((entry) => entry.split(":")) ?? [];
  expect(accounts.map(([, gateway]) => gateway)).toEqual(accountForms.map(({ gateway }) => gateway));
  for (const [name] of accounts) expect(findings.filter(({ subject }) => subject === name).length).toBeGreaterThan(1);
  expect((await stotinka("erp accounts -c sandbox.env")).code).toBe(0);

  stop();
  expect((await running)?.code).toBe(0);
  expect(printed).toContain("sqlite:");
  expect(existsSync(/sqlite:(.*)/.exec(printed)?.[1] ?? "/")).toBe(false);
  expect((await stotinka("doctor -c sandbox.env --account card")).stdout).toMatch(/FAULT +card +BORICA did not answer/);
});

test("a sound account passes, and the address for the bank is printed", async () => {
  expect(await examine(settings())).toMatchObject({
    code: 0,
    addresses: [{ account: "card", url: "https://shop.example/stotinka/return/card" }],
  });
  expect((await newUser(settings()).stotinka("doctor --strict")).code).toBe(1);
});

test("-17 is traced to the key, the scheme or the clock", async () => {
  const only = (fault: RegExp) => ({ code: 1, faults: [expect.stringMatching(fault)] });
  expect(await examine({ ...settings(), BORICA_KEY: other.privateKey })).toMatchObject(only(/does not accept the key/));
  expect(await examine(settings("MAC_EXTENDED"))).toMatchObject(only(/Set BORICA_SCHEME to MAC_EXTENDED/));
  sandbox.clock.advance(3_600_000);
  onTestFinished(() => {
    sandbox.clock.advance(-3_600_000);
  });
  expect(await examine(settings())).toMatchObject(only(/clock is 60 minutes behind/));
});

test.each<[Env, RegExp]>([
  [{ BORICA_MERCHANT_ID: "" }, /^BORICA_MERCHANT_ID: is not set/],
  [{ BORICA_ENVIRONMENT: "live" }, /^BORICA_ENVIRONMENT must be test or production/],
  [{ BORICA_KEY: "/nowhere/shop.key" }, /^BORICA_KEY names the file/],
  [{ BORICA_FORCE_CHALLENGE: "maybe" }, /^BORICA_FORCE_CHALLENGE must be true or false/],
  [{ STOTINKA_PUBLIC_URL: "shop.example" }, /^STOTINKA_PUBLIC_URL: must be a full https/],
  [{ DATABASE_URL: "sqlite:none.db" }, /no ledger at .*stotinka migrate/],
  [{ DATABASE_URL: "user:hunter2@host" }, /^DATABASE_URL must be sqlite:<file>, postgres:\/\/… or mysql:\/\/…\.$/],
])("%j is a fault that names its variable", async (changes, fault) => {
  expect(await examine({ ...settings(), ...changes })).toMatchObject({
    code: 1,
    faults: [expect.stringMatching(fault)],
  });
});

test("a certificate near its end, a mistyped variable and a guessed name are warned of", async () => {
  const changes = { BORICA_CERTIFICATE: own.certificate, BORICA_SHEME: "x", STOTINKA_ACCOUNTS: undefined };
  const { code, warnings } = await examine({ ...settings(), ...changes });
  expect(code).toBe(0);
  expect(warnings).toMatch(/ignored: BORICA_SHEME[^]*calls this account "borica"[^]*in 10 days/);
});

test("no account at all is a fault", async () => {
  expect(await examine({})).toMatchObject({ code: 1, faults: [expect.stringContaining("No account is set")] });
});

const asFile = (line: (name: string, value: string) => string) => () =>
  Object.entries(settings())
    .map(([name, value]) => line(name, value))
    .join("\n");
const quoted = asFile((name, value) => `${name}="${value}"`);

test.each<[string, () => string | Uint8Array]>([
  ["quotes", quoted],
  ["no quotes", asFile((name, value) => `${name}=${value}`)],
  ["export, spaces, escapes and comments", asFile((name, value) => `export ${name} = ${JSON.stringify(value)} # note`)],
  ["a byte-order mark and CRLF", () => `\uFEFF${quoted().replaceAll("\n", "\r\n")}`],
  ["UTF-16", () => Buffer.from(`\uFEFF${quoted()}`, "utf16le")],
])("a .env file with %s is read, under the environment", async (_, content) => {
  const { stotinka, save } = newUser();
  save(".env", content());
  expect((await stotinka("doctor")).code).toBe(0);
  expect((await stotinka("doctor", { env: { BORICA_TERMINAL: "V1800002" } })).stdout).toContain("terminal V1800002");
});

test("`borica status` tells an approval, a decline, an absence and a refusal apart, with no ledger", async () => {
  const env = settings();
  const { stotinka } = newUser(env);
  const bank = sandbox.borica;
  const address = { gatewayUrl: bank.gatewayUrl, gatewayKeys: bank.publicKey };
  const client = new BoricaClient({
    ...IDS,
    ...address,
    environment: "test",
    merchantName: "Shop",
    privateKey: own.privateKey,
  });
  const customer = { name: "Maria", email: "maria@example.com" };
  await bank.pay(client.authorize({ order: 7, amount: 4990, customer }).fields);
  await bank.pay(client.sale({ order: 8, amount: 4990, customer }).fields, { card: boricaCards.declined });

  const approved = await stotinka("borica status 7 --type 12 --json");
  expect([approved.code, approved.json()]).toMatchObject([
    0,
    { order: "000007", type: "authorize", approved: true, amount: 4990 },
  ]);
  expect(await stotinka("borica status 8")).toMatchObject({ code: 1, stdout: expect.stringContaining("RC 04") });
  expect(await stotinka("borica status 7 --type refund")).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("24 hours"),
  });
  expect((await stotinka("borica status 7", { env: { BORICA_KEY: other.privateKey } })).code).toBe(3);
  expect((await stotinka("borica status order-7")).code).toBe(2);

  const second = Object.fromEntries(
    Object.entries(env).map(([name, value]) => [name.replace("BORICA_", "USD_"), value]),
  );
  const both = { env: { ...second, BORICA_TERMINAL: "V1800009", STOTINKA_ACCOUNTS: "card:borica, usd:borica:USD" } };
  expect((await stotinka("borica status 7 --type 12", both)).stderr).toContain("--account with one of card, usd");
  expect((await stotinka("borica status 7 --type 12 --account usd", both)).code).toBe(0);
});
