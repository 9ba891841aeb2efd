import fc from "fast-check";
import { expect, test } from "vitest";
import { wireInvoice } from "../../src/gateways/infopay/erp/invoices/wire.ts";
import { buildInvoice, type InfopayInvoiceDraft } from "../../src/gateways/infopay/index.ts";
import { draft, SHOP_IBAN } from "./fixtures.ts";
import { sentJson, serve } from "./scripted-server.ts";

const item = { name: "Tea", unit: "kg", quantity: 1, unitPrice: 1000 };
const onWire = (changes: Partial<InfopayInvoiceDraft>) =>
  JSON.parse(JSON.stringify(wireInvoice(buildInvoice({ ...draft, ...changes }))));

test("an invoice that was built and stored goes out in Infopay's spelling", async () => {
  const { erp, calls } = await serve(() => ({ json: { invoiceId: "inv-1", number: "0000001042" } }));
  const accounts = [{ bank: "Example Bank", iban: "bg80 bnbg 9661 1020 3456 78" }];
  const built = buildInvoice({
    ...draft,
    orderId: "1042",
    notes: "",
    paymentMethod: { type: "bankTransfer", accounts },
  });
  expect(await erp().createInvoice(JSON.parse(JSON.stringify(built)))).toEqual({ id: "inv-1", number: "0000001042" });
  const vatRate = { vatRateType: "nonZeroVAT", percentage: 20 };
  const sums = { amount: 104.99, vatAmount: 21, amountVATIncluded: 125.99 };
  expect(sentJson(calls[0])).toEqual({
    number: "0000001042",
    numberSeriesId: draft.seriesId,
    invoiceDate: "2026-03-02",
    taxEventDate: "2026-03-02",
    language: "BG",
    currency: "EUR",
    customer: {
      identificationNumber: "123456789",
      name: "Petrova EOOD",
      address: { country: "BG", city: "Plovdiv", address: "1 Example St" },
    },
    content: {
      contentType: "contentWithVAT",
      items: [
        {
          name: "Lamp",
          measureUnit: "pcs",
          quantity: 2,
          unitPrice: 50,
          vatRate,
          amount: 100,
          vatAmount: 20,
          amountVATIncluded: 120,
        },
        {
          name: "Delivery",
          measureUnit: "pcs",
          quantity: 1,
          unitPrice: 4.99,
          vatRate,
          amount: 4.99,
          vatAmount: 1,
          amountVATIncluded: 5.99,
        },
      ],
      amountsByVatGroup: [{ vatRate: 20, ...sums }],
      amountPayable: sums,
    },
    paymentDetails: {
      paymentMethod: {
        paymentType: "bankTransfer",
        accounts: [{ bank: "Example Bank", iban: SHOP_IBAN, currency: "EUR" }],
      },
    },
    additionalInformation: { orderId: "1042" },
  });
  expect(String(calls[0]?.body).match(/\{"(contentType|vatRateType|paymentType)"/g)).toHaveLength(4);
});

test("an invoice without VAT has no VAT anywhere, also in its second currency", () => {
  const { content } = onWire({
    lines: [item],
    noVatReason: "Art. 113",
    alternativeCurrency: { currency: "BGN", rate: 1.95583 },
  });
  const exchangeRate = { rate: 1.95583, baseCurrency: "EUR", quoteCurrency: "BGN" };
  expect(content).toEqual({
    contentType: "contentWithoutVAT",
    items: [{ name: "Tea", measureUnit: "kg", quantity: 1, unitPrice: 10, amount: 10 }],
    reasonNoVAT: "Art. 113",
    amountPayable: { amount: 10, amountAlternativeCurrency: { amount: 19.56, currency: "BGN", exchangeRate } },
  });
});

test("a zero rate carries its reason, and has a group of its own", () => {
  const { content } = onWire({
    lines: [
      { ...item, vatRate: 0, zeroVatReason: "Export" },
      { ...item, vatRate: 9 },
    ],
  });
  expect(content.items[0].vatRate).toEqual({ vatRateType: "zeroVAT", reason: "Export" });
  expect(content.amountsByVatGroup).toMatchObject([
    { vatRate: 9, vatAmount: 0.9 },
    { vatRate: 0, vatAmount: 0 },
  ]);
});

test("a half cent rounds up, where floats would round it down", () => {
  expect(
    buildInvoice({ ...draft, lines: [{ ...item, quantity: 1.005, unitPrice: 100, vatRate: 20 }] }).totals.net,
  ).toBe(101);
});

test("prices with VAT that do not survive the rounding are reported", () => {
  const charged = (unitPrice: number) =>
    buildInvoice({
      ...draft,
      pricesIncludeVat: true,
      lines: [{ ...item, quantity: 3, unitPrice, vatRate: 20 }],
      expectedTotal: 3 * unitPrice,
    });
  expect(charged(1200).totals).toMatchObject({ net: 3000, vat: 600 });
  expect(() => charged(999)).toThrow("comes to 29.99 EUR, but expectedTotal is 29.97 EUR");
});

test.each<[object, string]>([
  [{ number: "12345678901" }, "invoice.number"],
  [{ number: 0 }, "invoice.number"],
  [{ currency: "JPY" }, "invoice.currency"],
  [{ lines: [] }, "invoice.lines"],
  [{ lines: [item] }, "needs a vatRate"],
  [{ noVatReason: "Art. 113" }, "must have no vatRate"],
  [{ lines: [{ ...item, vatRate: 0 }] }, "needs a zeroVatReason"],
  [{ lines: [{ ...item, vatRate: 0.2 }] }, "such as 20"],
  [{ lines: [{ ...item, vatRate: 20, quantity: 0.00001 }] }, "at most 4 decimals"],
  [{ lines: [{ ...item, vatRate: 20, unitPrice: -1 }] }, "must not be negative"],
  [{ lines: [{ ...item, vatRate: 20, quantity: 1e9, unitPrice: 1e12 }] }, "come to more than"],
  [{ totals: { ...buildInvoice(draft).totals, gross: 1 } }, "do not follow from its lines"],
])("a faulty invoice is not sent (%#)", async (changes, message) => {
  const { erp, logins } = await serve(() => ({ status: 201 }));
  const sending = erp().createInvoice({ ...draft, ...changes });
  await expect(sending).rejects.toMatchObject({ code: "invalid_input", message: expect.stringContaining(message) });
  expect(logins).toEqual([]);
});

test("lines, groups and totals always agree on the wire", () => {
  const lines = fc.array(
    fc.record({
      quantity: fc.integer({ min: 1, max: 5_000_000 }).map((units) => units / 10_000),
      unitPrice: fc.nat(50_000_000),
      vatRate: fc.constantFrom(0, 5.5, 9, 20, 21.25),
    }),
    { minLength: 1, maxLength: 30 },
  );
  type Part = Record<"amount" | "vatAmount" | "amountVATIncluded", number>;
  const exact = (value: number, places = 2) => {
    const [whole = "", fraction = ""] = String(value).split(".");
    expect(fraction.length).toBeLessThanOrEqual(places);
    return BigInt(whole + fraction.padEnd(places, "0"));
  };
  const sums = (parts: Part[]) =>
    (["amount", "vatAmount", "amountVATIncluded"] as const).map((key) =>
      parts.reduce((sum, part) => sum + exact(part[key]), 0n),
    );
  const isNearest = (rounded: bigint, tenThousandths: bigint) => {
    const error = rounded * 10_000n - tenThousandths;
    return error > -5000n && error <= 5000n;
  };
  fc.assert(
    fc.property(lines, fc.boolean(), (parts, pricesIncludeVat) => {
      const {
        items,
        amountsByVatGroup: groups,
        amountPayable,
      } = onWire({
        pricesIncludeVat,
        lines: parts.map((part) => ({ ...item, ...part, zeroVatReason: part.vatRate === 0 ? "Export" : undefined })),
      }).content;
      for (const line of items) {
        expect(isNearest(exact(line.amount), exact(line.unitPrice) * exact(line.quantity, 4))).toBe(true);
        expect(isNearest(exact(line.vatAmount), exact(line.amount) * exact(line.vatRate.percentage ?? 0))).toBe(true);
        expect(exact(line.amountVATIncluded)).toBe(exact(line.amount) + exact(line.vatAmount));
      }
      expect(groups).toHaveLength(new Set(parts.map(({ vatRate }) => vatRate)).size);
      for (const group of groups) {
        expect(sums([group])).toEqual(
          sums(items.filter((_: Part, at: number) => parts[at]?.vatRate === group.vatRate)),
        );
      }
      expect(sums([amountPayable])).toEqual(sums(groups));
      expect(sums([amountPayable])).toEqual(sums(items));
    }),
    { seed: 1042, numRuns: 200 },
  );
});
