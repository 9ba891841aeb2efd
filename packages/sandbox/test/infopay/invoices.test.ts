import { expect, test } from "vitest";
import { Company, IBAN, TODAY } from "./company.ts";

const m = new Company();
const sums = (amount: number, vatAmount: number, amountVATIncluded: number) => ({
  amount,
  vatAmount,
  amountVATIncluded,
});
const lamp = { name: "Lamp", measureUnit: "pcs", quantity: 2.5, unitPrice: 4.99 };
const taxed = { ...lamp, vatRate: { vatRateType: "nonZeroVAT", percentage: 20 }, ...sums(12.48, 2.5, 14.98) };
const exempt = { ...lamp, vatRate: { vatRateType: "zeroVAT", reason: "Export" }, ...sums(12.48, 0, 12.48) };
const groups = [
  { vatRate: 20, ...sums(24.96, 5, 29.96) },
  { vatRate: 0, ...sums(12.48, 0, 12.48) },
];
const withVat = {
  contentType: "contentWithVAT",
  items: [taxed, exempt, taxed],
  amountsByVatGroup: groups,
  amountPayable: sums(37.44, 5, 42.44),
};
const inDollars = { currency: "USD", exchangeRate: { rate: 1.1, baseCurrency: "EUR", quoteCurrency: "USD" } };

function send(changes: object = {}) {
  return m.erp("/api/invoices", {
    number: "0000001042",
    numberSeriesId: m.company.numberSeriesId,
    invoiceDate: TODAY,
    taxEventDate: TODAY,
    language: "BG",
    currency: "EUR",
    customer: { identificationNumber: "1", name: "Buyer", address: { country: "BG", city: "Ruse", address: "1 St" } },
    content: withVat,
    paymentDetails: { paymentMethod: { paymentType: "card" } },
    additionalInformation: { orderId: "1042" },
    ...changes,
  });
}

test("an invoice goes on the books, and the same number again makes a second", async () => {
  const { status, json } = await send();
  expect([status, json.number]).toEqual([201, "0000001042"]);
  await send();
  expect(m.infopay.books().invoices).toMatchObject([
    { id: json.invoiceId, total: 4244, orderId: "1042", document: { content: withVat } },
    { number: "0000001042" },
  ]);
});

test("an invoice without VAT takes discounts, a second currency and bank accounts", async () => {
  await send({
    content: {
      contentType: "contentWithoutVAT",
      reasonNoVAT: "Not registered",
      items: [{ ...lamp, amount: 10.48, discount: { amount: 2 } }],
      discount: { amount: 0.48, description: "Rounding" },
      amountPayable: { amount: 10, amountAlternativeCurrency: { amount: 11, ...inDollars } },
    },
    paymentDetails: {
      paymentMethod: { paymentType: "bankTransfer", accounts: [{ bank: "Bank", iban: IBAN, currency: "EUR" }] },
      dueDate: TODAY,
    },
  });
  expect(m.infopay.books().invoices).toMatchObject([{ total: 1000 }]);
});

test("a drift of one cent passes", async () => {
  const amountPayable = { ...sums(37.44, 5, 42.45), amountAlternativeCurrency: { ...sums(41, 6, 47), ...inDollars } };
  expect((await send({ content: { ...withVat, amountPayable } })).status).toBe(201);
});

test.each([
  ["items[0].amount is 12.50, but works out as 12.48", { items: [{ ...taxed, amount: 12.5 }] }],
  ["items[0].vatAmount is 2.48", { items: [{ ...taxed, vatAmount: 2.48 }] }],
  ["items[0].amountVATIncluded is 15.00", { items: [{ ...taxed, amountVATIncluded: 15 }] }],
  ["amountsByVatGroup[0].amount is 24.96", { items: [taxed, exempt] }],
  ["one group for each VAT rate", { amountsByVatGroup: [groups[0], groups[0]] }],
  ["amountPayable.amountVATIncluded is 42.46", { amountPayable: sums(37.44, 5, 42.46) }],
  ["amount must be a number", { items: [{ ...taxed, amount: "12.48" }] }],
  ["vatRateType must be one of", { items: [{ ...taxed, vatRate: { vatRateType: "NonZeroVAT", percentage: 20 } }] }],
  ["vatRate must be a number", { amountsByVatGroup: [{ ...groups[0], vatRate: taxed.vatRate }] }],
  ["contentType is required", { contentType: undefined, "@contentType": "contentWithVAT" }],
])("wrong content is refused with: %s", async (problem, changes) => {
  const reply = await send({ content: { ...withVat, ...changes } });
  expect(reply).toMatchObject({ status: 400, text: expect.stringContaining(problem) });
  expect(m.infopay.books().invoices).toEqual([]);
});

test.each([
  ["10 digits", { number: "1042" }],
  ["not the company's series", { numberSeriesId: "other" }],
  ["accounts is required", { paymentDetails: { paymentMethod: { paymentType: "bankTransfer" } } }],
])("a wrong heading is refused with: %s", async (problem, changes) => {
  expect(await send(changes)).toMatchObject({ status: 400, text: expect.stringContaining(problem) });
});
