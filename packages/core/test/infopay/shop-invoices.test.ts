import fc from "fast-check";
import { expect, test } from "vitest";
import { invoiceLines } from "../../src/gateways/infopay/gateways/invoice-lines.ts";
import { dump } from "../support/databases.ts";
import { gate } from "../support/gate.ts";
import { READING, useInfopayShops } from "../support/infopay-shop.ts";
import { customer as shopper, DAY, MINUTE, SECOND, visit } from "../support/shop.ts";

const open = useInfopayShops();
const customer = { ...shopper, taxId: "123456789" };

test("numbers the invoices of both gateways consecutively, and erases the customer afterwards", async () => {
  const shop = await open({ invoice: {} });
  const slow = await shop.atBank({ customer, reference: "order-2" });
  await visit(shop.bank.approve(slow.link, { settleAfterMs: 2 * DAY }).url ?? "");
  const lines = [
    { name: "Lamp", quantity: 2, amount: 4800 },
    { name: "Book", quantity: 1, amount: 1090, vatRate: 9 },
    { name: "Coupon", quantity: 1, amount: -1200, vatRate: 20 },
  ];
  const first = await shop.transferred({ customer, lines, amount: 4690 });
  expect(first.invoice).toEqual({ state: "issued", number: 41 });
  await shop.after(DAY);
  await shop.after(DAY);
  const items = [
    { name: "Lamp", quantity: 2, unitPrice: 15 },
    { name: "Book", vatAmount: 0.9 },
  ];
  expect(shop.invoices()).toMatchObject([
    { number: "0000000041", total: 4690, customerName: customer.name, document: { content: { items } } },
    { number: "0000000042", total: 4990, document: { content: { items: [{ name: "order-2" }] } } },
  ]);
  expect(await dump(shop.database)).not.toMatch(/Шипка|123456789"/);
  expect(JSON.stringify([shop.logs, await shop.payments.messages(first.id)])).not.toMatch(/Шипка|Мария/);
});

test.each([
  [{ customer, lines: [{ name: "Lamp", quantity: 1, amount: 4800 }] }, "48.00 EUR, but 49.90 EUR was charged"],
  [{ customer, amount: 999 }, "10.00 EUR, but 9.99 EUR was charged"],
  [{ customer: shopper }, "lacks what an invoice needs: taxId"],
])("leaves an invoice that cannot be right to a person, and uses no number: %#", async (input, reason) => {
  const shop = await open({ invoice: {} });
  const reviews = [{ code: "invoice_failed", message: expect.stringContaining(reason) }];
  expect(await shop.transferred(input)).toMatchObject({ status: "paid", reviews, invoice: { number: null } });
  expect((await shop.transferred({ customer, reference: "order-2" })).invoice?.number).toBe(41);
});

test.each([
  { fault: "drop_reply", code: "invoice_unknown", made: ["0000000041", "0000000042"] },
  { fault: "drop_request", code: "invoice_unknown", made: ["0000000042"] },
  { fault: "http_error", status: 400, code: "invoice_failed", made: ["0000000042"] },
] as const)("never sends an invoice again after $fault, and keeps its number", async ({ code, made, ...fault }) => {
  const shop = await open({ invoice: { fallbackTaxId: "9999999999" } });
  shop.bank.inject({ ...fault, call: "erp.createInvoice" });
  const payment = await shop.transferred();
  expect(payment).toMatchObject({ status: "paid", reviews: [{ code, message: expect.stringContaining("41") }] });
  await shop.payments.resolve(payment.id, { code, note: "Looked." });
  await shop.transferred({ reference: "order-2" });
  await shop.after(2 * DAY);
  expect([shop.calls("erp.createInvoice"), shop.invoices().map(({ number }) => number)]).toEqual([2, made]);
});

test("sends it later under the same number when the login fails", async () => {
  const shop = await open({ invoice: {} });
  const payment = await shop.atBank({ customer });
  await visit(shop.bank.approve(payment.link).url ?? "");
  shop.bank.inject({ fault: "html_error", call: "erp.createSession" });
  await shop.after(SECOND);
  expect((await shop.read(payment)).invoice).toEqual({ state: "pending", number: 41 });
  await shop.after(10 * MINUTE);
  expect(await shop.read(payment)).toMatchObject({ invoice: { state: "issued", number: 41 }, reviews: [] });
});

test("race: stores the number first, holds up no order, and is not repeated by whoever takes over", async () => {
  const held = gate();
  const fetch: typeof globalThis.fetch = async (url, init) => {
    if (new Request(url).url.endsWith("/invoices")) await held.pass();
    return globalThis.fetch(url, init);
  };
  const shop = await open({ invoice: {}, checkout: { fetch } });
  const payment = await shop.atBank({ customer });
  expect((await visit(shop.bank.approve(payment.link).url ?? "")).location).toBe(shop.returnUrl);
  const stuck = shop.payments.reconcile();
  await held.reached;
  expect(await shop.read(payment)).toMatchObject({ status: "paid", invoice: { state: "pending", number: 41 } });
  await shop.after(3 * MINUTE);
  expect(await shop.reviews(payment)).toEqual(["invoice_unknown"]);
  held.open();
  await stuck;
  expect([shop.invoices().length, await shop.reviews(payment)]).toEqual([1, []]);
});

test("issues none for money that the order refuses, until a person has taken it", async () => {
  let refusal: { review: string } | undefined = { review: "Sold out." };
  const shop = await open({ invoice: {}, onChange: () => refusal });
  const payment = await shop.transferred({ customer });
  await shop.after(READING);
  expect(shop.invoices()).toEqual([]);
  refusal = undefined;
  await shop.payments.resolve(payment.id, { code: "order_refused", note: "Restocked." });
  await shop.after(SECOND);
  expect(shop.invoices()).toHaveLength(1);
});

test("shares out discounts to the cent, with no negative price", () => {
  const goods = fc.array(
    fc.record({ name: fc.constant("x"), quantity: fc.integer({ min: 1, max: 9 }), amount: fc.nat(1e9) }),
    { minLength: 1 },
  );
  const property = fc.property(goods, fc.array(fc.nat(30), { maxLength: 3 }), (items, percents) => {
    const sum = items.reduce((total, { amount }) => total + amount, 0);
    const discounts = percents.map((percent) => ({
      name: "off",
      quantity: 1,
      amount: -Math.floor((sum * percent) / 100),
    }));
    const amount = discounts.reduce((total, discount) => total + discount.amount, sum);
    const payment = {
      reference: "r",
      description: "d",
      currency: "EUR",
      locale: "en",
      customer: null,
      expiresAt: 0,
      capture: "automatic",
      wallets: true,
    } as const;
    const lines = invoiceLines(
      { ...payment, amount, lines: [...discounts, ...items] },
      { seriesId: "s", firstNumber: 1, noVatReason: "n" },
    );
    expect(lines.reduce((total, { quantity, unitPrice }) => total + quantity * unitPrice, 0)).toBe(amount);
    expect(lines.every(({ unitPrice }) => unitPrice >= 0)).toBe(true);
  });
  fc.assert(property, { seed: 1042, numRuns: 300 });
});
