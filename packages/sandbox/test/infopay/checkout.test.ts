import { createPrivateKey, X509Certificate } from "node:crypto";
import { describe, expect, test } from "vitest";
import { createInfopayCredentials } from "../../src/index.ts";
import { DAY, IBAN, MINUTE, SHOPPER_IBAN } from "./company.ts";
import { credentials, Merchant, signJws } from "./merchant.ts";

const m = new Merchant();
const state = (Code: string, IsFinal: boolean) => ({ Code, IsFinal });
const sepa = { type: "sepa-credit-transfers", remittanceInformationUnstructured: "ORDER 1042" };
const lev = { ...sepa, type: "domestic-credit-transfers-bgn", serviceLevel: "BLNK" };
const budget = { ...lev, type: "domestic-budget-transfers-bgn", ultimateDebtor: "Maria" };

describe("a payment request", () => {
  test("is paid at once, and shows on the statement", async () => {
    const { id, url } = await m.request();
    expect(await m.status(id)).toEqual({ PaymentRequestStatus: state("New", false) });
    expect(m.infopay.approve(url)).toEqual({ url: "http://127.0.0.1:9/paid?attempt=k7" });
    expect(await m.status(id)).toEqual({
      PaymentRequestStatus: state("PaymentCreated", false),
      PaymentStatus: state("Processed", true),
    });
    expect(m.infopay.books().moneyIn).toMatchObject([{ iban: IBAN, amount: 4990, currency: "EUR", paymentId: id }]);
    expect(await m.statement()).toMatchObject([
      {
        TransactionType: "Credit",
        TransactionAmount: { amount: "49.90", currency: "EUR" },
        RemittanceInformationUnstructured: "ORDER 1042",
        DebtorAccount: SHOPPER_IBAN,
      },
    ]);
    expect(() => m.infopay.approve(id)).toThrow("closed or expired");
  });

  test("settles two days later, long after its validTime, and is booked on that day", async () => {
    const { id } = await m.request();
    m.infopay.approve(id, { settleAfterMs: 2 * DAY });
    await m.wait(2 * DAY - 1);
    expect((await m.status(id)).PaymentStatus).toEqual(state("WaitingForProcessing", false));
    expect(m.infopay.books().moneyIn).toEqual([]);
    await m.wait(5 * DAY);
    expect((await m.status(id)).PaymentStatus).toEqual(state("Processed", true));
    expect(await m.statement()).toMatchObject([{ BookingDate: "2027-01-16T00:00:00" }]);
  });

  test("can be processed before the money arrives", async () => {
    const { id } = await m.request();
    m.infopay.approve(id, { creditAfterMs: MINUTE, payerIban: null });
    expect((await m.status(id)).PaymentStatus.Code).toBe("Processed");
    expect(await m.statement()).toEqual([]);
    await m.wait(MINUTE);
    const lines = await m.statement();
    expect(lines).toHaveLength(1);
    expect(lines[0]).not.toHaveProperty("DebtorAccount");
  });

  test("settled early is booked once", async () => {
    const { id } = await m.request();
    m.infopay.approve(id, { settleAfterMs: DAY });
    m.infopay.settle(id);
    m.infopay.setStatus(id, { request: { code: "New", isFinal: false } });
    m.infopay.approve(id);
    await m.wait(2 * DAY);
    expect(m.infopay.books().moneyIn).toHaveLength(1);
  });

  test("is rejected by the shopper, or by the bank while under way", async () => {
    const [first, second] = [await m.request(), await m.request()];
    expect(m.infopay.reject(first.id)).toEqual({ url: "http://127.0.0.1:9/failed" });
    m.infopay.approve(second.id, { settleAfterMs: DAY });
    m.infopay.reject(second.id);
    await m.wait(2 * DAY);
    expect(await m.status(first.id)).toEqual({ PaymentRequestStatus: state("Rejected", true) });
    expect((await m.status(second.id)).PaymentStatus).toEqual(state("Rejected", true));
    expect(m.infopay.books().moneyIn).toEqual([]);
  });

  test("expires by the clock", async () => {
    const { id } = await m.request();
    await m.wait(60 * MINUTE - 1);
    expect((await m.status(id)).PaymentRequestStatus.Code).toBe("New");
    await m.wait(1);
    expect(await m.status(id)).toEqual({ PaymentRequestStatus: state("Expired", true) });
    expect(() => m.infopay.approve(id)).toThrow("expired");
  });

  test("reports any pair that is set, and moves no money for it", async () => {
    const { id } = await m.request();
    m.infopay.approve(id, { settleAfterMs: MINUTE });
    m.infopay.setStatus(id, { request: { code: "Expired", isFinal: true }, payment: { code: "Odd", isFinal: false } });
    await m.wait(DAY);
    expect(await m.status(id)).toEqual({
      PaymentRequestStatus: state("Expired", true),
      PaymentStatus: state("Odd", false),
    });
    expect(m.infopay.books().moneyIn).toEqual([]);
  });

  test.each([lev, { ...budget, budgetPaymentDetails: { taxPayerId: "1", taxPayerType: "EIK" } }])(
    "of type $type is taken in leva",
    async (paymentDetails) => {
      await m.request({ paymentDetails, instructedAmount: { amount: 10, currency: "BGN" } });
      expect(m.infopay.paymentRequests()).toMatchObject([{ type: paymentDetails.type, amount: 1000, currency: "BGN" }]);
    },
  );

  test("is hidden from another shop, whose made-up key fits its certificate", async () => {
    const { id } = await m.request();
    const other = await m.infopay.addShop();
    expect(new X509Certificate(other.certificate).checkPrivateKey(createPrivateKey(other.privateKey))).toBe(true);
    m.shop = other;
    await m.logIn();
    expect((await m.post(m.order(), signJws(m.order(), other))).status).toBe(201);
    expect((await m.send("GET", `/v1/api/paymentRequests/${id}/status`, undefined, m.checkoutHeaders)).status).toBe(
      404,
    );
  });

  test("is refused for each wrong property, by name", async () => {
    const cases: [string, object][] = [
      ["shopId is not the shop", { shopId: "other" }],
      ["iban is required", { beneficiaryDefaultAccount: { IBAN } }],
      ["IBAN is not valid!", { beneficiaryDefaultAccount: { iban: "BG80 BNBG 9661 1020 3456 78" } }],
      ["IBAN is not valid!", { beneficiaryAlternativeAccounts: [{ iban: "BG29RZBB91550123456789" }] }],
      ["not the shop's account", { beneficiaryDefaultAccount: { iban: SHOPPER_IBAN } }],
      ["at least 1", { beneficiaryAlternativeAccounts: [] }],
      ["amount must be a number", { instructedAmount: { amount: "49.90", currency: "EUR" } }],
      ["at most 2 decimals", { instructedAmount: { amount: 0.1 + 0.2, currency: "EUR" } }],
      ["above zero", { instructedAmount: { amount: 0, currency: "EUR" } }],
      ["currency must be BGN", { paymentDetails: lev }],
      ["budgetPaymentDetails is required", { paymentDetails: budget }],
      ["serviceLevel must be one of SEPA, INST", { paymentDetails: { ...sepa, serviceLevel: "NEXT" } }],
      ["type must be the first", { paymentDetails: { serviceLevel: "SEPA", ...sepa } }],
      ["at most 70", { paymentDetails: { ...sepa, remittanceInformationUnstructured: "x".repeat(71) } }],
      ["validTime has passed", { validTime: "2027-01-14T11:00:00+02:00" }],
      ["validTime must be", { validTime: "2027-01-15T10:30:00" }],
      ["successUrl is not a known", { successUrl: "https://shop.example" }],
      ["errorURL must be", { errorURL: "/failed" }],
      ["language must be", { language: null }],
    ];
    for (const [problem, changes] of cases) {
      expect((await m.post(m.order(changes))).status, problem).toBe(400);
      expect(m.infopay.requests().at(-1)?.problem).toContain(problem);
    }
    expect(m.infopay.paymentRequests()).toEqual([]);
  });
});

describe("the signature", () => {
  test("must be the registered certificate's, over the bytes that were sent", async () => {
    const body = m.order();
    const stranger = await createInfopayCredentials();
    const attached = signJws(body).replace("..", `.${Buffer.from(body).toString("base64url")}.`);
    const cases = [
      ["does not match the bytes", signJws(`${body} `)],
      ["does not match the bytes", signJws(body, { ...credentials, privateKey: stranger.privateKey })],
      ["exactly the header", signJws(body, stranger)],
      ["exactly the header", signJws(body, credentials, { kid: "1" })],
      ["header..signature", attached],
    ];
    for (const [problem, jws] of cases) {
      expect(await m.post(body, jws)).toMatchObject({ status: 400, text: expect.stringContaining(problem ?? "") });
    }
    expect((await m.send("POST", "/v1/api/paymentRequests", body, m.checkoutHeaders)).text).toContain("is required");
    expect(m.infopay.paymentRequests()).toEqual([]);
  });

  test("is refused once the certificate has run out", async () => {
    const brief = await createInfopayCredentials({ notAfter: new Date("2027-01-14T10:05:00Z") });
    await m.infopay.addShop({ ...m.shop, certificate: brief.certificate });
    expect((await m.post(m.order(), signJws(m.order(), brief))).status).toBe(201);
    await m.wait(6 * MINUTE);
    expect((await m.post(m.order(), signJws(m.order(), brief))).text).toContain("not in date");
  });

  test("needs a certificate, not a key", async () => {
    await expect(m.infopay.addShop({ certificate: credentials.privateKey })).rejects.toThrow("X.509 certificate");
  });
});
