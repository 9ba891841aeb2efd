import { generateKeyPairSync } from "node:crypto";
import { expect, test } from "vitest";
import { ENVIRONMENTS } from "../../src/gateways/borica/environments.ts";
import { borica, BoricaClient } from "../../src/gateways/borica/index.ts";
import { certificate } from "../certificates.ts";
import { bankKeys, customer, options, reply, shopKeys } from "./bank.ts";

const small = generateKeyPairSync("rsa", { modulusLength: 1024 });
const earlier = generateKeyPairSync("rsa", { modulusLength: 2048 });
const pem = { type: "spki", format: "pem" } as const;
const sale = { order: 1, amount: 100, customer };

test.each<[string, object, RegExp]>([
  ["no environment", { environment: undefined }, /environment: must be "test" or "production"; there is no default/],
  ["an unset key", { privateKey: process.env.STOTINKA_NO_SUCH_VARIABLE }, /privateKey: is not set/],
  ["an empty key", { privateKey: " " }, /privateKey: is not set/],
  ["an unset terminal", { terminal: undefined }, /terminal: is not set/],
  ["a misspelt option", { passPhrase: "x" }, /passPhrase/],
  ["a terminal with a Cyrillic letter", { terminal: "В1800001" }, /terminal: must be the bank's 8 Latin/],
  ["terminal and merchant swapped", { terminal: "1600000001", merchantId: "V1800001" }, /terminal.*merchantId/],
  ["a long name", { merchantName: "x".repeat(81) }, /merchantName: must have at most 80/],
  ["a currency with no cents", { currency: "JPY" }, /currency: must be a currency with two decimals/],
  ["the retired scheme", { scheme: "MAC_COMMON" }, /scheme/],
  ["plain HTTP", { gatewayUrl: "http://gateway.example/" }, /gatewayUrl: must be a full https/],
  ["the live address in test", { gatewayUrl: ENVIRONMENTS.production.url }, /production gateway, but/],
  [
    "the test address in production",
    { environment: "production", gatewayUrl: ENVIRONMENTS.test.url },
    /test gateway, but/,
  ],
  [
    "the test key in production",
    { environment: "production", gatewayKeys: [options.gatewayKeys, ENVIRONMENTS.test.publicKey] },
    /BORICA's test key, but the environment is "production"/,
  ],
  ["the live key in test", { gatewayKeys: ENVIRONMENTS.production.publicKey }, /BORICA's production key/],
  [
    "one's own certificate",
    { gatewayKeys: certificate({ unit: "x", ...shopKeys }, { unit: "bank", ...bankKeys }) },
    /your own certificate/,
  ],
  [
    "one's own earlier certificate",
    { gatewayKeys: certificate({ unit: "V1800001", ...earlier }) },
    /your own certificate/,
  ],
  ["one's own public key", { gatewayKeys: shopKeys.publicKey.export(pem) }, /your own public key/],
  ["a private key as BORICA's", { gatewayKeys: options.privateKey }, /gatewayKeys holds a private key/],
  ["no gateway keys", { gatewayKeys: [] }, /must not be an empty list/],
  ["a public key as one's own", { privateKey: options.gatewayKeys }, /privateKey holds a public key/],
  [
    "a small key",
    { privateKey: small.privateKey.export({ type: "pkcs1", format: "der" }) },
    /privateKey is an RSA key of 1024 bits/,
  ],
  ["a small gateway key", { gatewayKeys: small.publicKey.export(pem) }, /gatewayKeys is an RSA key of 1024 bits/],
])("start-up refuses %s", (_, changes, message) => {
  expect(() => new BoricaClient({ ...options, ...changes })).toThrow(message);
  expect(() => borica({ ...options, ...changes })).toThrow(message);
});

test.each<[object, RegExp]>([
  [{ orderRange: { first: 5, last: 4 } }, /first must not be above last/],
  [{ orderRange: { first: 0, last: 1_000_000 } }, /orderRange\.first.*orderRange\.last/],
  [{ orderRange: [1, 5] }, /must be \{ first, last \}/],
  [{ holdDays: 31 }, /at most 30/],
])("the gateway refuses %j", (changes, message) => {
  expect(() => borica({ ...options, ...changes })).toThrow(message);
});

test("values are taken as people paste them, and an empty variable is unset", () => {
  const client = new BoricaClient({
    ...options,
    terminal: "\u200B v1800001\r\n",
    merchantId: "\u00A01600000001 ",
    merchantName: " Example\tshop\n",
    currency: " eur",
    merchantEmail: "",
    passphrase: "",
    gatewayUrl: "",
    gatewayKeys: "",
  });
  const { url, fields } = client.sale(sale);
  expect(url).toBe(ENVIRONMENTS.test.url);
  expect(fields).toMatchObject({
    TERMINAL: "V1800001",
    MERCHANT: "1600000001",
    MERCH_NAME: "Example shop",
    CURRENCY: "EUR",
  });
  expect(fields).not.toHaveProperty("EMAIL");
});

test("production posts to the live address", () => {
  const client = new BoricaClient({ ...options, environment: "production", gatewayUrl: undefined });
  expect(client.sale(sale).url).toBe("https://3dsgate.borica.bg/cgi-bin/cgi_link");
});

test("while BORICA changes its key, replies under either are taken, in any order", () => {
  const client = new BoricaClient({ ...options, gatewayKeys: [earlier.publicKey.export(pem), options.gatewayKeys] });
  for (const slot of ["", "-", "-", ""]) {
    for (const { privateKey: key } of [bankKeys, earlier])
      expect(client.verify(reply({}, { key, slot })).approved).toBe(true);
  }
  expect(() => client.verify(reply({}, { key: shopKeys.privateKey }))).toThrow(/^invalid_signature/);
});
