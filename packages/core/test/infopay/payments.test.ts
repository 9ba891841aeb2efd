import { expect, test } from "vitest";
import { draft, PAYER_IBAN, payment, SHOP_IBAN, transfer } from "./fixtures.ts";
import { type Reply, sentJson, serve } from "./scripted-server.ts";

const created = { status: 201, json: { PaymentId: "p-1" } };

test("a payment goes out in Infopay's spelling", async () => {
  const { erp, calls } = await serve(() => created);
  const creditor = { name: " Maria  Petrova", iban: "de89 3704 0044 0532 0130 00", city: "Bremen" };
  await erp().createPayment({ ...payment, amount: 5, creditor, endToEndId: "RF1", serviceLevel: "INST" });
  expect(sentJson(calls[0])).toEqual({
    DebitorAccount: { IBAN: SHOP_IBAN },
    Payment: {
      CreditorName: "Maria Petrova",
      CreditorAccount: { IBAN: PAYER_IBAN },
      CreditorAddress: { Country: "DE", City: "Bremen" },
      InstructedAmount: { Amount: "0.05", Currency: "EUR" },
      RemittanceInformationUnstructured: "REFUND ORDER 1042",
      EndToEndIdentification: "RF1",
      ServiceLevel: "INST",
    },
  });
});

test("a batch of one goes as a single payment, and one of 250 as a bulk", async () => {
  const { erp, calls } = await serve(() => created);
  const batch = (size: number) =>
    erp().createBulkPayment({
      debtorIban: SHOP_IBAN,
      transfers: Array(size).fill(transfer),
      expectedTotal: size * 4990,
    });
  expect([(await batch(1)).kind, (await batch(250)).kind]).toEqual(["single", "bulk"]);
  await expect(batch(251)).rejects.toThrow("at most 250");
  expect(calls.map(({ url }) => url)).toEqual([
    "/api/payments/sepa-credit-transfers",
    "/api/bulk-payments/sepa-credit-transfers",
  ]);
  expect(sentJson(calls[1]).Payments).toHaveLength(250);
});

test("a wrong IBAN, length, currency or total sends nothing", async () => {
  const { erp, logins } = await serve(() => created);
  const client = erp();
  const to = (changes: object) => client.createPayment({ ...payment, creditor: { ...transfer.creditor, ...changes } });
  await expect(to({ iban: "DE89370400440532013001" })).rejects.toThrow("payment.creditor.iban");
  await expect(to({ name: "x".repeat(36) })).rejects.toThrow("payment.creditor.name");
  await expect(client.createPayment({ ...payment, currency: "USD" })).rejects.toThrow("payment.currency");
  const bulk = { debtorIban: SHOP_IBAN, transfers: [transfer, transfer], expectedTotal: 4990 };
  await expect(client.createBulkPayment(bulk)).rejects.toThrow("add up to 99.80 EUR");
  await expect(client.paymentStatus({ id: "..", kind: "single" })).rejects.toThrow("payment.id");
  expect(logins).toEqual([]);
});

test.each<[string, Reply, string, string]>([
  ["a 400", { status: 400, text: "IBAN is not valid!" }, "gateway_refused", "gateway_refused"],
  ["a 403 page", { status: 403, text: "<html>" }, "gateway_refused", "gateway_refused"],
  ["a 404", { status: 404 }, "gateway_refused", "not_found"],
  ["a 429", { status: 429 }, "gateway_refused", "gateway_refused"],
  ["a 409", { status: 409 }, "outcome_unknown", "gateway_unreachable"],
  ["a 504 page", { status: 504, text: "<html>" }, "outcome_unknown", "gateway_unreachable"],
  ["a redirect", { status: 307, headers: { location: "/elsewhere" } }, "outcome_unknown", "invalid_reply"],
  ["an empty 201", { status: 201 }, "outcome_unknown", "invalid_reply"],
  ["a 200 with no id", { json: {} }, "outcome_unknown", "invalid_reply"],
  ["a huge reply", { text: " ".repeat(40 * 2 ** 20) }, "outcome_unknown", "invalid_reply"],
  ["a dropped connection", "drop", "outcome_unknown", "gateway_unreachable"],
])(
  "after %s the code tells whether anything may have been done, and nothing is sent again",
  async (_, reply, write, read) => {
    const { erp, calls } = await serve(() => reply);
    const client = erp();
    await expect(client.createPayment(payment)).rejects.toMatchObject({ code: write });
    await expect(client.createInvoice(draft)).rejects.toMatchObject({ code: write });
    await expect(client.accounts()).rejects.toMatchObject({ code: read });
    expect(calls).toHaveLength(3);
  },
);

test("a payment that is never answered has an unknown outcome", async () => {
  const { erp, calls } = await serve(() => "hang");
  await expect(erp({ timeoutMs: 2000 }).createPayment(payment)).rejects.toThrow(
    /^outcome_unknown.*no answer in 2000 ms/,
  );
  expect(calls).toHaveLength(1);
});

test("neither an odd link nor a broken logger loses a payment's id", async () => {
  const json = { PaymentId: "p-1", TransactionStatus: {}, Links: { ScaRedirect: "http://bank.example" } };
  const { erp } = await serve(() => ({ text: `\uFEFF${JSON.stringify(json)}` }));
  const fail = () => {
    throw new Error("disk full");
  };
  const result = await erp({ logger: { debug: fail, info: fail, warn: fail, error: fail } }).createPayment(payment);
  expect(result).toEqual({ id: "p-1", kind: "single", approvalUrl: null, status: null, referenceId: null });
});
