import { inspect } from "node:util";
import { expect, test } from "vitest";
import { BoricaClient } from "../../src/gateways/borica/index.ts";
import { answering, browserReturn, customer, echo, gatewayCall, options, original, reply, shopKeys } from "./bank.ts";
import { borica } from "../support/insides.ts";

const passphrase = "a-very-secret-passphrase";
const privateKey = shopKeys.privateKey
  .export({ type: "pkcs8", format: "pem", cipher: "aes-256-cbc", passphrase })
  .toString();
const locked = { ...options, privateKey, passphrase };
const sensitive = { CARD: "4341XXXXXXXX0044", CARDHOLDERINFO: "Call your bank, Maria", MERCH_TOKEN_ID: "token-123" };

const SECRETS = [
  passphrase,
  ...[privateKey, options.privateKey].flatMap((pem) => pem.split("\n").slice(1, -3)),
  ...Object.values(sensitive),
  ...Object.values(original),
  "S19527",
  "Мария",
  "MARIA",
  customer.email,
  "881234567",
];

function expectNoSecrets(value: unknown) {
  const all = { showHidden: true, depth: null, getters: true, maxStringLength: null, maxArrayLength: null };
  const shown = inspect(value, all) + JSON.stringify(value);
  for (const secret of SECRETS) expect(shown).not.toContain(secret);
  expect(shown).not.toMatch(/[\dA-F]{64}|eyJ|KeyObject/);
}

function recorder() {
  const lines: unknown[] = [];
  const write = (...line: unknown[]) => void lines.push(line);
  return { lines, logger: { debug: write, info: write, warn: write, error: write } };
}

test("neither a client nor a gateway shows its key", () => {
  expectNoSecrets(new BoricaClient(locked));
  expectNoSecrets(borica(locked));
});

test.each<object>([
  { passphrase: `${passphrase}!` },
  { privateKey: passphrase, passphrase: privateKey },
  { privateKey: privateKey.slice(0, 900) },
  { terminal: privateKey, environment: passphrase, scheme: passphrase },
  { gatewayKeys: options.privateKey },
  { password: passphrase },
])("an error at start-up shows no secret (%#)", async (changes) => {
  const error = await Promise.resolve()
    .then(() => borica({ ...locked, ...changes }))
    .catch((thrown: unknown) => thrown);
  expect(error).toBeInstanceOf(Error);
  expectNoSecrets(error);
});

test("the client's log has every message, redacted", async () => {
  const { lines, logger } = recorder();
  const client = new BoricaClient({ ...locked, logger, fetch: answering((sent) => echo(sent, sensitive)).fetch });
  client.sale({ order: 1042, amount: 4990, description: "За Мария", customer });
  client.verify(reply(sensitive));
  await client.refund({ order: 1042, amount: 4990, ...original });
  expect(lines).toMatchObject([
    ["BORICA message sent", { fields: { AMOUNT: "49.90", M_INFO: "[redacted]" } }],
    ["BORICA message received", { fields: { RC: "00", CARD: "[redacted]" } }],
    ["BORICA message sent", { fields: { TRTYPE: "24" } }],
    ["BORICA message received", { fields: { TRTYPE: "24" } }],
  ]);
  expectNoSecrets(lines);
});

test("the gateway's journal and log have every message, redacted", async () => {
  const { lines, logger } = recorder();
  const gateway = borica({ ...locked, logger, fetch: answering((sent) => echo(sent, sensitive)).fetch });
  const [sale, refund] = [gatewayCall(), gatewayCall({ kind: "refund" })];
  await gateway.begin(sale);
  await gateway.read(browserReturn(reply(sensitive)), sale);
  await gateway.ask(sale);
  await gateway.send(refund);
  const entries = [...sale.entries, ...refund.entries];
  expect(entries.map(({ direction, fields }) => `${direction} ${fields.TRTYPE ?? ""}`).join()).toBe(
    "sent 1,received 1,sent 90,received 90,sent 24,received 24",
  );
  expect(lines).toHaveLength(6);
  expectNoSecrets([entries, lines]);
});

test.each([
  ["a forged reply", () => ({ ...reply(sensitive), AMOUNT: "1.00" })],
  ["a malformed reply", () => reply({ ...sensitive, RRN: `${original.rrn}!` })],
  ["another request's reply", () => reply(sensitive)],
  ["broken JSON", () => new Response(JSON.stringify(reply(sensitive)).slice(0, -1), { status: 500 })],
  [
    "a fetch that quotes the request",
    (sent: object) => {
      throw new Error(JSON.stringify(sent));
    },
  ],
])("the error and the log for %s show nothing of it", async (_, answer) => {
  const { lines, logger } = recorder();
  const client = new BoricaClient({ ...locked, logger, fetch: answering(answer).fetch });
  const error = await client.refund({ order: 1042, amount: 4990, ...original }).catch((thrown: unknown) => thrown);
  expect(error).toBeInstanceOf(Error);
  expectNoSecrets([error, lines]);
});
