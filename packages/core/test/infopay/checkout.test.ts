import { flattenedVerify, FlattenedSign, importX509 } from "jose";
import { expect, test, vi } from "vitest";
import { InfopayCheckoutClient } from "../../src/gateways/infopay/index.ts";
import { certificate, toPem } from "../certificates.ts";
import { checkoutOptions, newHolder, PAYER_IBAN, paymentRequest, shop, SHOP_IBAN } from "./fixtures.ts";
import { linkReply, sentJson, serve } from "./scripted-server.ts";

const other = newHolder("other");

test("jose verifies the signature over the bytes that arrived, and signs them alike", async () => {
  const { checkout, calls } = await serve(() => linkReply);
  const chain = other.certificatePem + toPem("CERTIFICATE", certificate(shop, other));
  await checkout({ certificate: chain }).createPaymentRequest(paymentRequest);
  const body = calls[0]?.body ?? Buffer.alloc(0);
  const [header = "", payload, signature = ""] = String(calls[0]?.headers["x-jws-signature"]).split(".");
  const key = await importX509(shop.certificatePem, "RS256");
  const jws = { protected: header, payload: body.toString("base64url"), signature };
  expect(payload).toBe("");
  await flattenedVerify(jws, key, { algorithms: ["RS256"] });
  const x5c = [certificate(shop, other).toString("base64")];
  expect(await new FlattenedSign(body).setProtectedHeader({ x5c, alg: "RS256" }).sign(shop.privateKey)).toEqual(jws);
});

test("a request goes out in Infopay's spelling, from values as people paste them", async () => {
  const { checkout, calls, logins, baseUrl } = await serve(() => linkReply);
  const client = checkout({
    baseUrl: ` ${baseUrl}/v1/api/ `,
    authSecret: "\u200Bauth-secret-1\n",
    iban: "IBAN: вg80 bnbg\u00A09661-1020 3456 78",
  });
  const link = await client.createPaymentRequest({
    ...paymentRequest,
    description: " Поръчка\n1042 ",
    reference: "attempt-1",
    alternativeIbans: [PAYER_IBAN.toLowerCase(), SHOP_IBAN],
    serviceLevel: "INST",
    endToEndId: "",
    successUrl: "https://shop.example/ok",
    locale: "bg",
  });
  expect(link).toEqual({ id: "pr-1", url: "https://pay.example/link-token", reference: "attempt-1" });
  expect(sentJson(logins[0])).toEqual({ authId: "auth-id-1", authSecret: "auth-secret-1" });
  expect(calls[0]).toMatchObject({
    url: "/v1/api/paymentRequests",
    headers: { authorization: `Basic ${btoa("session-id-0:session-key-0")}`, "user-agent": "Stotinka" },
  });
  expect(sentJson(calls[0])).toEqual({
    shopId: checkoutOptions.shopId,
    beneficiaryDefaultAccount: { iban: SHOP_IBAN },
    beneficiaryAlternativeAccounts: [{ iban: PAYER_IBAN }],
    instructedAmount: { amount: 49.9, currency: "EUR" },
    details: "Поръчка 1042",
    validTime: "2027-01-15T10:30:00+00:00",
    externalReferenceId: "attempt-1",
    paymentDetails: {
      type: "sepa-credit-transfers",
      remittanceInformationUnstructured: "ORDER 1042",
      serviceLevel: "INST",
    },
    successURL: "https://shop.example/ok",
    language: "BG",
  });
});

test("the two lev types go out in BGN", async () => {
  const { checkout, calls } = await serve(() => linkReply);
  const taxPayer = { name: "Иван Иванов", id: "123 456 789", type: "EIK" } as const;
  /* eslint-disable @typescript-eslint/no-deprecated -- they must work for as long as they are offered */
  await checkout().createDomesticPaymentRequest({ ...paymentRequest, serviceLevel: "BLNK" });
  await checkout().createBudgetPaymentRequest({ ...paymentRequest, taxPayer });
  /* eslint-enable @typescript-eslint/no-deprecated */
  const instructedAmount = { amount: 49.9, currency: "BGN" };
  expect(calls.map(sentJson)).toMatchObject([
    { instructedAmount, paymentDetails: { type: "domestic-credit-transfers-bgn", serviceLevel: "BLNK" } },
    {
      instructedAmount,
      paymentDetails: {
        type: "domestic-budget-transfers-bgn",
        ultimateDebtor: "Иван Иванов",
        budgetPaymentDetails: { taxPayerId: "123456789", taxPayerType: "EIK" },
      },
    },
  ]);
});

test.each([
  [{ amount: 49.9 }, "amount"],
  [{ amount: 0 }, "amount"],
  [{ amount: 10 ** 13 }, "amount"],
  [{ currency: "BGN" }, "currency"],
  [{ remittance: "x".repeat(71) }, "remittance"],
  [{ description: " " }, "description"],
  [{ endToEndId: "x".repeat(36) }, "endToEndId"],
  [{ alternativeIbans: ["BG29RZBB91550123456789"] }, "alternativeIbans.0"],
  [{ expiresAt: new Date("2020-01-01") }, "expiresAt"],
  [{ successUrl: "http://shop.example" }, "successUrl"],
])("%o is refused before anything is sent", async (changes, field) => {
  const { checkout, logins } = await serve(() => linkReply);
  const attempt = checkout().createPaymentRequest({ ...paymentRequest, ...changes });
  await expect(attempt).rejects.toThrow(`invalid_input: request.${field}`);
  expect(logins).toEqual([]);
});

test("a shopper is never sent to a page that is not HTTPS", async () => {
  const json = { paymentRequestId: "pr-1", _links: { checkoutURL: { href: "javascript:void 0" } } };
  const { checkout } = await serve(() => ({ json }));
  await expect(checkout().createPaymentRequest(paymentRequest)).rejects.toThrow(/^outcome_unknown.*checkoutURL/);
});

test.each([
  [{ certificate: other.certificatePem }, /invalid_key.*not issued for privateKey/],
  [{ certificate: String(shop.publicKey.export({ type: "spki", format: "pem" })) }, /bare public key/],
  [{ privateKey: newHolder("small", 1024).keyPem }, /at least 2048 bits/],
  [{ now: () => new Date("2021-01-02") }, /expired at 2021-01-01/],
  [{ now: () => new Date("2019-12-31") }, /not valid before 2020-01-01/],
  [{ environment: "production", baseUrl: "" }, /invalid_config.*baseUrl is not set/],
  [{ environment: "production", baseUrl: "https://uat-api-checkout.infopay.bg" }, /test address/],
  [{ baseUrl: "https://api-checkout.infopay.bg" }, /live address/],
  [{ baseUrl: "http://infopay.example" }, /baseUrl: must be a full https/],
  [{ authSecret: undefined }, /authSecret: is not set/],
  [{ iban: "BG80BNBG96611020345679" }, /iban: is not a valid IBAN/],
] as const)("a fault in the options shows at start-up (%#)", (changes, message) => {
  expect(() => new InfopayCheckoutClient({ ...checkoutOptions, ...changes })).toThrow(message);
});

test("a certificate that expires within a month is warned of", () => {
  const logger = { info: vi.fn(), warn: vi.fn(), error: vi.fn() };
  new InfopayCheckoutClient({ ...checkoutOptions, logger });
  new InfopayCheckoutClient({ ...checkoutOptions, logger, now: () => new Date("2020-12-15") });
  expect(logger.warn.mock.calls).toEqual([[expect.stringContaining("expires at 2021-01-01")]]);
});
