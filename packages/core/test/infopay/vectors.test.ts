import { createHash, createPublicKey, type KeyObject, verify, X509Certificate } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { protectedHeader, signingInput } from "../../src/gateways/infopay/checkout/jws.ts";
import type { InfopayCheckoutClient, InfopayErpClient } from "../../src/gateways/infopay/index.ts";
import { draft, payment, paymentRequest, period, SHOP_IBAN, transfer } from "./fixtures.ts";
import { admit, serve } from "./scripted-server.ts";

const folder = fileURLToPath(new URL("../../../../../shared/vectors/infopay/", import.meta.url));
const json = (name: string) => JSON.parse(readFileSync(folder + name, "utf8"));

function holds(jws: string, body: string, key: KeyObject) {
  const [header = "", , signature = ""] = jws.split(".");
  return verify("sha256", signingInput(header, Buffer.from(body)), key, Buffer.from(signature, "base64url"));
}

type Clients = { checkout: InfopayCheckoutClient; erp: InfopayErpClient };
const opened = (api: keyof Clients) => (clients: Clients) =>
  clients[api].openSession().then(
    () => "open",
    (error: unknown) => String(error),
  );
const checked = (api: keyof Clients) => (clients: Clients) =>
  clients[api].openSession().then(() => clients[api].checkSession());
const refused = expect.stringMatching(/login_refused.*credentials are wrong/);

/** For each call, how to make it and what its samples mean, in their order. */
const READINGS: Record<string, [(clients: Clients) => Promise<unknown>, ...unknown[]]> = {
  "POST /v1/api/sessions": [opened("checkout"), "open", refused],
  "POST /v1/api/sessions/check": [checked("checkout"), "valid"],
  "POST /v1/api/paymentRequests": [
    ({ checkout }) => checkout.createPaymentRequest(paymentRequest),
    { id: "pay-1", url: "https://checkout.example/pay-1" },
  ],
  "GET /v1/api/paymentRequests/{id}/status": [
    ({ checkout }) => checkout.status("acc-1"),
    { result: "open", final: false },
    { result: "processing", final: false },
    { result: "paid", final: true },
  ],
  "POST /api/session": [opened("erp"), "open", refused],
  "POST /api/session/check": [checked("erp"), "valid"],
  "GET /api/accounts/{id}": [({ erp }) => erp.account("acc-1"), { id: "acc-1", balances: [{ amount: 123456 }] }],
  "GET /api/synchronizations/balancesAndTransactions/currentState": [
    ({ erp }) => erp.syncStates(),
    [{ transactions: { state: "Processing" } }],
    [{ transactions: { state: "Success" } }],
  ],
  "GET /api/accounts/{id}/transactions": [
    ({ erp }) => erp.transactionPage(period),
    { transactions: [{ amount: 100, direction: "unknown" }], next: expect.stringMatching(/transactions\?page=2$/) },
    { transactions: [{ amount: 3000 }], next: null },
  ],
  "GET /api/accounts/{id}/transactionsMissingDates": [
    ({ erp }) => erp.missingDates(period),
    { complete: false, dates: ["2026-01-15", "2026-01-16"] },
  ],
  "POST /api/payments/sepa-credit-transfers": [
    ({ erp }) => erp.createPayment(payment),
    { id: "p-1", kind: "single", approvalUrl: "https://3ds.example/x", status: "Accepted", referenceId: "ref-1" },
  ],
  "POST /api/bulk-payments/sepa-credit-transfers": [
    ({ erp }) => erp.createBulkPayment({ debtorIban: SHOP_IBAN, transfers: [transfer, transfer] }),
    { id: "b-1", kind: "bulk", approvalUrl: null },
  ],
  "GET /api/payments/{id}/status": [
    ({ erp }) => erp.paymentStatus({ id: "acc-1", kind: "single" }),
    { result: "paid" },
  ],
  "POST /api/invoices": [({ erp }) => erp.createInvoice(draft), { id: "inv-1", number: "0000000001" }],
};

if (!existsSync(folder)) {
  test("Infopay's vectors", ({ skip }) => {
    const note = "../shared/vectors/infopay is absent, so Infopay's vectors were not checked";
    if (process.env.STOTINKA_REQUIRE_ALL) throw new Error(note);
    console.warn(note);
    skip(note);
  });
} else {
  test("the header and the signing input are those of the x5c vector", () => {
    const vector = json("jws-detached-x5c.json");
    const certificate = new X509Certificate(vector.certificatePem);
    const header = protectedHeader(certificate);
    expect(Buffer.from(header, "base64url").toString()).toBe(vector.protectedHeaderJson);
    const input = signingInput(header, Buffer.from(vector.body));
    expect(createHash("sha256").update(input).digest("hex")).toBe(vector.signingInputSha256Hex);
    const cases: { xJwsSignature: string; body: string }[] = [vector, ...vector.mustFail];
    expect(cases.map((one) => holds(one.xJwsSignature, one.body, certificate.publicKey))).toEqual([true, false, false]);
  });

  test("RFC 7520's signature holds over our signing input", () => {
    const { publicJwk, payloadUtf8, detachedJws } = json("jws-rfc7520-4.1-detached.json");
    expect(holds(detachedJws, payloadUtf8, createPublicKey({ key: publicJwk, format: "jwk" }))).toBe(true);
  });

  const file = json("sample-replies.json");
  const samples: { call: string; httpStatus: number | null; body: unknown }[] = [...file.checkout, ...file.erp];

  test.each(samples)("sample %# of $call is understood", async (sample) => {
    const reply = () => ({ status: sample.httpStatus ?? 200, json: sample.body });
    const server = await serve(reply, /sessions?$/.test(sample.call) ? reply : admit);
    const [call, ...meanings] = READINGS[sample.call] ?? [];
    const result = await call?.({ checkout: server.checkout(), erp: server.erp() });
    expect({ result }).toMatchObject({
      result: meanings[samples.filter((one) => one.call === sample.call).indexOf(sample)],
    });
    const { method, url } = server.calls[0] ?? server.logins[0] ?? {};
    expect([method, url?.split("?")[0]].join(" ")).toBe(sample.call.replace("{id}", "acc-1"));
  });
}
