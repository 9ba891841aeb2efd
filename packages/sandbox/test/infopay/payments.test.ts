import { expect, test } from "vitest";
import { Company, DAY, entry, IBAN, SHOPPER_IBAN } from "./company.ts";

const m = new Company();
const status = async (created: { Links: { Status: string } }) => (await m.erp(created.Links.Status)).json;
const says = (TransactionState: string, Status: string, IsFinal: boolean) => ({
  TransactionState,
  TransactionStatus: { Status, IsFinal },
});

test("a payment moves money only once it is approved and has settled", async () => {
  const { json } = await m.pay();
  expect(await status(json)).toEqual(says("New", "New", false));
  m.infopay.approveOutgoing(json.Links.ScaRedirect, { settleAfterMs: DAY });
  expect(await status(json)).toEqual(says("Sent", "WaitingForProcessing", false));
  expect(m.infopay.books().moneyOut).toEqual([]);
  await m.wait(DAY);
  expect(await status(json)).toEqual(says("Closed", "Processed", true));
  expect(m.infopay.books().moneyOut).toMatchObject([{ amount: 4990, party: { iban: SHOPPER_IBAN } }]);
  expect(await m.statement()).toMatchObject([
    { TransactionType: "Debit", TransactionAmount: { amount: "49.90" }, CreditorAccount: SHOPPER_IBAN },
  ]);
  m.configure({ negativeDebits: true });
  expect(await m.statement()).toMatchObject([{ TransactionAmount: { amount: "-49.90" } }]);
});

test("a rejected payment cannot be approved", async () => {
  const { json } = await m.pay();
  m.infopay.rejectOutgoing(json.PaymentId);
  expect(await status(json)).toEqual(says("Closed", "Rejected", true));
  expect(() => {
    m.infopay.approveOutgoing(json.PaymentId);
  }).toThrow("closed");
});

test("the same payment twice is paid twice", async () => {
  await m.pay({ EndToEndIdentification: "RF1" });
  await m.pay({ EndToEndIdentification: "RF1" });
  for (const { id } of m.infopay.outgoingPayments()) m.infopay.approveOutgoing(id);
  expect(m.infopay.books().moneyOut).toHaveLength(2);
});

test.each([
  [9980, "Processed", 2],
  [9979, "PartiallyProcessed", 1],
  [4989, "InsufficientFunds", 0],
])("a bulk payment on a balance of %i ends %s", async (openingBalance, code, sent) => {
  m.configure({ openingBalance });
  const { json } = await m.payBulk([entry(), entry()]);
  m.infopay.approveOutgoing(json.PaymentId);
  expect(await status(json)).toEqual(says("Closed", code, true));
  expect(m.infopay.books().moneyOut).toHaveLength(sent);
});

test("a bulk payment has 2 to 250 entries, and its own status path", async () => {
  expect((await m.payBulk([entry()])).status).toBe(400);
  expect((await m.payBulk(Array(251).fill(entry()))).status).toBe(400);
  const { json } = await m.payBulk(Array(250).fill(entry()));
  expect((await m.erp(`/api/payments/${String(json.PaymentId)}/status`)).status).toBe(404);
  m.infopay.setOutgoingStatus(json.PaymentId, { state: "Locked" });
  expect(await status(json)).toEqual({ TransactionState: "Locked" });
});

test("a payment to another account of the sandbox arrives there", async () => {
  const { iban } = m.infopay.addCompany();
  m.infopay.approveOutgoing((await m.pay({ CreditorAccount: { IBAN: iban } })).json.PaymentId);
  expect(m.infopay.books().moneyIn).toMatchObject([{ iban, amount: 4990, party: { iban: IBAN } }]);
});

test.each([
  ["IBAN is not valid!", { CreditorAccount: { IBAN: "DE89 3704 0044 0532 0130 00" } }],
  ["Amount must be a string", { InstructedAmount: { Amount: 49.9, Currency: "EUR" } }],
  ["Amount must be a string", { InstructedAmount: { Amount: "49.901", Currency: "EUR" } }],
  ["Currency must be", { InstructedAmount: { Amount: "49.90", Currency: "BGN" } }],
  ["at most 35", { CreditorName: "x".repeat(36) }],
  ["Country is required", { CreditorAddress: {} }],
])("a wrong entry is refused with: %s", async (problem, changes) => {
  expect(await m.pay(changes)).toMatchObject({ status: 400, text: expect.stringContaining(problem) });
});

test("the debtor is the company's own account, under Infopay's spelling", async () => {
  const post = async (debtor: object) =>
    (await m.erp("/api/payments/sepa-credit-transfers", { ...debtor, Payment: entry() })).text;
  expect(await post({ DebtorAccount: { IBAN } })).toContain("DebitorAccount is required");
  expect(await post({ DebitorAccount: { IBAN: SHOPPER_IBAN } })).toContain("not the company's account");
});

test("a read-only registration cannot pay or invoice", async () => {
  m.configure({ readOnly: true });
  expect([(await m.pay()).status, (await m.erp("/api/invoices", {})).status]).toEqual([403, 403]);
});
