import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { BankartClient } from "@stotinka/core/bankart";
import { beforeEach, describe, expect, test } from "vitest";
import { authorization, signature, signingText } from "../../src/gateways/bankart/signing.ts";
import { verdict } from "../support/shop.ts";

const folder = fileURLToPath(new URL("../../../../../shared/vectors/bankart/", import.meta.url));
const json = (name: string) => JSON.parse(readFileSync(folder + name, "utf8"));

const options = {
  ...({ environment: "test", baseUrl: "http://127.0.0.1:1", username: "u", password: "p" } as const),
  ...{ apiKey: "k", sharedSecret: "test-secret" },
};
const euro = (amount: number) => ({ amount, currency: "EUR" });

/** What each sample means: fields of the result, or the code of the error. */
const MEANINGS: Record<string, object | string | null> = {
  "reply: finished": { state: "succeeded", uuid: "abcde12345abcde12345" },
  "reply: redirect": { state: "pending", redirectUrl: "https://gateway.example/redirect/abc" },
  "reply: pending": { state: "pending", redirectUrl: null },
  "reply: processing error": { state: "failed", code: "1003" },
  "reply: duplicate id": "outcome_unknown",
  "reply: validation": "gateway_refused",
  "status: success": {
    ...{ state: "succeeded", type: "DEBIT", money: euro(999) },
    card: { brand: "visa", lastDigits: "1111", expiryMonth: 6, expiryYear: 2026 },
  },
  "status: failed payment": { state: "failed", code: "2001" },
  "status: not found": null,
  "status: rate limited": "limit_reached",
  "callback: debit OK": { state: "succeeded", type: "DEBIT", money: euro(999), card: { expiryMonth: 5 } },
  "callback: debit ERROR": { state: "failed", type: "DEBIT", code: "2016" },
  "callback: chargeback": { state: "succeeded", type: "CHARGEBACK", money: euro(999), referenceUuid: "0r1gIN4luU1D" },
  "callback: preauthorize OK": { state: "succeeded", type: "PREAUTHORIZE", money: euro(1250) },
  "callback: refund made in the portal": { state: "succeeded", type: "REFUND", money: euro(500) },
};

async function read(name: string, body: string, status: number) {
  const client = new BankartClient({ ...options, fetch: () => Promise.resolve(new Response(body, { status })) });
  if (name.startsWith("reply")) return client.void({ merchantTransactionId: "v", referenceUuid: "abc" });
  if (name.startsWith("status")) return client.statusByMerchantTransactionId("2019-09-02-0001");
  const signed = { method: "POST", body: Buffer.from(body), contentType: "", date: "", requestUri: "/hook" };
  return client.verifyCallback({
    url: "/hook",
    headers: { "X-Signature": signature(options.sharedSecret, signed, "sha512") },
    body,
  });
}

describe("Bankart's vectors", () => {
  beforeEach(({ skip }) => {
    if (existsSync(folder)) return;
    const note = "../shared/vectors/bankart is absent, so Bankart's vectors were not checked";
    if (process.env.STOTINKA_REQUIRE_ALL) throw new Error(note);
    console.warn(note);
    skip(note);
  });

  test("give the Authorization header", () => {
    const { vectors } = json("basic-auth.json");
    expect(vectors).toHaveLength(3);
    for (const { input, expected } of vectors) {
      expect(authorization(input.username, input.password, input.passwordMode !== "plain")).toBe(
        expected.authorization,
      );
    }
  });

  test("give the signatures", () => {
    const { vectors } = json("signatures.json");
    expect(vectors).toHaveLength(10);
    for (const { name, input, expected } of vectors) {
      const signed = { ...input, body: Buffer.from(input.body) };
      expect(signingText(signed, input.bodyDigest), name).toBe(expected.message);
      expect(signature(input.sharedSecret, signed, input.bodyDigest), name).toBe(expected.signature);
    }
  });

  test("give the verdicts on callbacks", async () => {
    const { vectors } = json("callback-verification.json");
    expect(vectors).toHaveLength(9);
    for (const { name, input, expected } of vectors) {
      const client = new BankartClient({ ...options, sharedSecret: input.sharedSecret });
      const checking = Promise.resolve().then(() => client.verifyCallback({ ...input, url: input.requestUri }));
      expect(await verdict(checking), name).toBe(expected.valid ? "ok" : "invalid_signature");
    }
  });

  test("give each sample its meaning", async () => {
    const { samples } = json("samples.json");
    expect(samples.map(({ name }: { name: string }) => name)).toEqual(Object.keys(MEANINGS));
    for (const { name, body, httpStatus } of samples) {
      const [reading, meaning] = [read(name, JSON.stringify(body), httpStatus), MEANINGS[name]];
      if (typeof meaning === "string") expect(await verdict(reading), name).toBe(meaning);
      else expect({ result: await reading }, name).toMatchObject({ result: meaning });
    }
  });
});
