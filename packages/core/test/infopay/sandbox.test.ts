import { createInfopayCredentials, type InfopayCompanyOptions, startSandbox } from "@stotinka/sandbox";
import { expect, onTestFinished, test } from "vitest";
import { DAY, HOUR } from "../../src/base/time.ts";
import {
  buildInvoice,
  InfopayCheckoutClient,
  InfopayErpClient,
  type InfopayInvoiceDraft,
} from "../../src/gateways/infopay/index.ts";
import { draft, PAYER_IBAN, paymentRequest, SHOP_IBAN, transfer } from "./fixtures.ts";

const keys = await createInfopayCredentials();

async function start(companyOptions: InfopayCompanyOptions = {}) {
  const { infopay: bank, clock, close } = await startSandbox();
  onTestFinished(close);
  const shop = { ...(await bank.addShop({ certificate: keys.certificate })), environment: "test", ...keys } as const;
  const { iban, accountId, numberSeriesId, ...login } = bank.addCompany({ iban: shop.iban, ...companyOptions });
  const checkout = new InfopayCheckoutClient({ ...shop, now: clock.now });
  const day = (offset: number) => new Date(clock.now().getTime() + offset * DAY).toISOString().slice(0, 10);
  const request = () => ({ ...paymentRequest, expiresAt: new Date(clock.now().getTime() + HOUR) });
  return {
    ...{ bank, clock, shop, login, checkout, iban, day, request },
    erp: new InfopayErpClient(login),
    period: { accountId, from: day(-5), to: day(5) },
    invoice: { ...draft, seriesId: numberSeriesId },
  };
}

test("a shopper pays, the credit is found on the statement, and it is sent back", async () => {
  const { bank, checkout, erp, iban, period, request } = await start();
  const { id, url } = await checkout.createPaymentRequest({ ...request(), locale: "en", serviceLevel: "INST" });
  expect(await checkout.status(id)).toMatchObject({ result: "open", final: false });
  bank.approve(url);
  expect(await checkout.status(id)).toMatchObject({ result: "paid", final: true });

  expect(await erp.refreshAndWait({ pauseMs: 20 })).toMatchObject({ synced: true });
  const { transactions } = await erp.transactionPage(period);
  expect(transactions).toMatchObject([{ direction: "credit", amount: 4990, remittance: "ORDER 1042" }]);

  const creditor = { name: transactions[0]?.debtor.name ?? "", iban: transactions[0]?.debtor.iban ?? "" };
  const refund = await erp.createPayment({ ...transfer, debtorIban: iban, creditor });
  expect(await erp.paymentStatus(refund)).toMatchObject({ result: "processing" });
  bank.approveOutgoing(refund.approvalUrl ?? "");
  expect(await erp.paymentStatus(refund)).toMatchObject({ result: "paid", final: true });
  expect(bank.books()).toMatchObject({ moneyIn: [{ amount: 4990 }], moneyOut: [{ amount: 4990 }] });
});

test("a slow transfer outlives its link and its session, while an unused or rejected link fails", async () => {
  const { bank, clock, checkout, request } = await start();
  const make = async () => (await checkout.createPaymentRequest(request())).id;
  const ids = [await make(), await make(), await make()] as const;
  const results = async () => (await Promise.all(ids.map((id) => checkout.status(id)))).map(({ result }) => result);
  bank.approve(ids[0], { settleAfterMs: 2 * DAY });
  bank.reject(ids[1]);
  clock.advance(DAY);
  expect(await results()).toEqual(["processing", "failed", "failed"]);
  clock.advance(DAY);
  expect(await results()).toEqual(["paid", "failed", "failed"]);
});

test("a key pair that is not the registered one is refused", async () => {
  const { bank, shop, request } = await start();
  const client = new InfopayCheckoutClient({ ...shop, ...(await createInfopayCredentials()) });
  await expect(client.createPaymentRequest(request())).rejects.toMatchObject({ code: "gateway_refused" });
  expect(bank.paymentRequests()).toEqual([]);
});

test("sessions of both APIs open, expire, close and are refused", async () => {
  const { bank, checkout, erp, shop, login } = await start();
  for (const [client, name] of [
    [checkout, shop.authId],
    [erp, login.uniqueId],
  ] as const) {
    await client.openSession();
    expect(await client.checkSession()).toBe("valid");
    bank.expireSessions();
    expect(await client.checkSession()).toBe("expired");
    await client.openSession();
    await client.closeSession();
    bank.block(name);
    await expect(client.openSession()).rejects.toThrow(/login_refused.*blocked/);
  }
});

test("a payment that meets an expired session is made once", async () => {
  const { bank, erp, iban } = await start();
  await erp.openSession();
  bank.expireSessions();
  const bulk = await erp.createBulkPayment({ debtorIban: iban, transfers: [transfer, transfer] });
  expect(bank.outgoingPayments()).toHaveLength(1);
  bank.rejectOutgoing(bulk.id);
  expect(await erp.paymentStatus(bulk)).toMatchObject({ result: "failed", final: true });
});

test.each([{ fault: "drop_reply" }, { fault: "html_error", acts: true }] as const)(
  "after $fault there is one payment and one invoice, each reported as unknown",
  async (fault) => {
    const { bank, erp, iban, invoice } = await start();
    bank.inject({ ...fault, call: "erp.createPayment" });
    bank.inject({ ...fault, call: "erp.createInvoice" });
    await expect(erp.createPayment({ ...transfer, debtorIban: iban })).rejects.toMatchObject({
      code: "outcome_unknown",
    });
    await expect(erp.createInvoice(invoice)).rejects.toMatchObject({ code: "outcome_unknown" });
    expect([bank.outgoingPayments().length, bank.books().invoices.length]).toEqual([1, 1]);
  },
);

test("a read-only registration is told why it cannot pay", async () => {
  const { erp, iban } = await start({ readOnly: true });
  await expect(erp.createPayment({ ...transfer, debtorIban: iban })).rejects.toThrow(/gateway_refused.*read-only/);
});

test("the wait outlasts the earlier run's success, and reports a failed run", async () => {
  const { bank, erp, iban, period } = await start({ syncQueueMs: 150, syncMs: 50 });
  bank.synchronise(iban);
  bank.credit({ iban, amount: 1234, text: "late" });
  expect(await erp.refreshAndWait({ pauseMs: 10 })).toMatchObject({ synced: true });
  expect((await erp.transactionPage(period)).transactions).toMatchObject([{ amount: 1234 }]);
  bank.failSynchronisation(iban);
  expect(await erp.refreshAndWait({ pauseMs: 10 })).toMatchObject({
    synced: false,
    accounts: [{ transactions: "failed" }],
  });
});

test("accounts, balances, pages and missing days agree with the bank", async () => {
  const { bank, erp, iban, period, day } = await start({ pageSize: 100, openingBalance: 50, otherIbans: [PAYER_IBAN] });
  expect(await erp.account(period.accountId, { withBalances: true })).toMatchObject({ iban, currency: "EUR" });
  bank.generateLines({ iban, count: 250 });
  await erp.refresh();
  bank.synchronise(iban);
  const accounts = await erp.accounts({ withBalances: true });
  expect(accounts.map((account) => account.iban)).toEqual([iban, PAYER_IBAN]);
  expect(accounts[0]?.balances).toContainEqual(expect.objectContaining({ type: "ActualBalance", amount: 25_050 }));
  const ids = [];
  for await (const { id } of erp.transactions(period)) ids.push(id);
  expect([ids.length, new Set(ids).size]).toEqual([250, 250]);
  const { next: cursor } = await erp.transactionPage(period);
  expect((await erp.transactionPage({ ...period, cursor })).transactions[0]?.id).toBe(ids[100]);
  bank.setMissingDates(iban, [day(-2)]);
  expect(await erp.missingDates({ ...period, to: day(-1) })).toEqual({ complete: false, dates: [day(-2)] });
});

const item = { name: "Чай", description: "Мурсалски", unit: "kg", quantity: 0.3333, unitPrice: 1999 };
const alternativeCurrency = { currency: "BGN", rate: 1.95583 } as const;

test.each<Partial<InfopayInvoiceDraft>>([
  { paymentMethod: { type: "bankTransfer", accounts: [{ bank: "Bank", iban: SHOP_IBAN }], remittance: "1042" } },
  {
    lines: [
      { ...item, vatRate: 9 },
      { ...item, vatRate: 0, zeroVatReason: "Export" },
    ],
    alternativeCurrency,
  },
  { lines: [{ ...item, vatRate: 20 }], pricesIncludeVat: true, paymentMethod: { type: "cash" }, locale: "en" },
  { lines: [item], noVatReason: "Art. 113", alternativeCurrency, paymentMethod: { type: "other" } },
  { currency: "USD", dueDate: "2026-04-01", notes: "a", paymentNotes: "b", orderId: "c", newVehicleDescription: "d" },
])("invoice variant %# is accepted", async (changes) => {
  const { bank, erp, invoice } = await start();
  const created = await erp.createInvoice(buildInvoice({ ...invoice, ...changes }));
  expect(bank.books().invoices).toMatchObject([{ id: created.id, number: "0000001042" }]);
});
