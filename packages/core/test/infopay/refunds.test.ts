import { expect, test } from "vitest";
import { dump } from "../support/databases.ts";
import { READING, useInfopayShops } from "../support/infopay-shop.ts";
import { DAY, MINUTE, states, visit } from "../support/shop.ts";

const open = useInfopayShops();
const PAYER_IBAN = "DE89370400440532013000";

test("waits with an approval link for the merchant, pays the payer's IBAN, and then forgets it", async () => {
  const shop = await open();
  const payment = await shop.transferred({}, { payerName: "Мария Константинова Петрова-Щерева" });
  expect(await dump(shop.database)).toContain(PAYER_IBAN);
  const { approvalUrl } = (await shop.payments.refund(payment.id, { key: "r" })).operations[1] ?? {};
  const entries = [{ iban: PAYER_IBAN, amount: 4990, name: "Maria Konstantinova Petrova-Shterev" }];
  expect(shop.outgoing()).toMatchObject([{ scaUrl: approvalUrl, entries }]);
  await shop.after(2 * DAY);
  expect(shop.changes.at(-1)).toMatchObject({ status: "paid", operations: [{}, { state: "pending", approvalUrl }] });
  const seen = [await visit(payment.payUrl), await visit(`${payment.payUrl}/status`)].map(({ text }) => text);
  const elsewhere = JSON.stringify([seen, shop.logs, shop.events, await shop.payments.messages(payment.id)]);
  expect(elsewhere).not.toMatch(/\/sca\/|DE8937|Konstantinova/);

  shop.bank.approveOutgoing(approvalUrl ?? "");
  await shop.after(READING);
  await shop.after(READING);
  expect(await shop.read(payment)).toMatchObject({
    status: "refunded",
    reviews: [],
    operations: [{}, { approvalUrl: null }],
  });
  expect(await dump(shop.database)).not.toMatch(/DE8937|Мария/);
});

test("forgets a payer when the time for refunds is over", async () => {
  const shop = await open();
  await shop.transferred();
  await shop.after(179 * DAY);
  expect(await dump(shop.database)).toContain(PAYER_IBAN);
  await shop.after(DAY);
  expect(await dump(shop.database)).not.toMatch(/DE8937|PETROVA/);
});

test("is refused with the reason without ERP credentials or a known IBAN", async () => {
  const [alone, shop] = [await open({ checkout: { erp: undefined } }), await open()];
  for (const [each, reason] of [
    [alone, "ERP credentials"],
    [shop, "not on the statement yet"],
  ] as const) {
    const payment = await each.atBank();
    await visit(each.bank.approve(payment.link).url ?? "");
    await expect(each.payments.refund(payment.id, { key: "r" })).rejects.toThrow(reason);
    expect(states(await each.read(payment))).toEqual(["sale succeeded"]);
  }
  const unnamed = await shop.transferred({ reference: "order-2" }, { payerIban: null });
  await expect(shop.payments.refund(unnamed.id, { key: "r" })).rejects.toThrow("IBAN is not known");
  expect(shop.outgoing()).toEqual([]);
});

test.each([
  { fault: "drop_reply", made: 1 },
  { fault: "drop_request", made: 0 },
  { fault: "html_error", acts: true, made: 1 },
] as const)(
  "is never sent again after $fault, and keeps its amount until a person knows",
  async ({ made, ...fault }) => {
    const shop = await open();
    const { id } = await shop.transferred();
    shop.bank.inject({ ...fault, call: "erp.createPayment" });
    expect((await shop.payments.refund(id, { key: "r" })).reviews).toMatchObject([{ code: "outcome_unknown" }]);
    await shop.after(20 * DAY);
    await shop.payments.refund(id, { key: "r" });
    await expect(shop.payments.refund(id, { key: "other" })).rejects.toThrow("amount_too_large");
    expect([shop.calls("erp.createPayment"), shop.outgoing().length]).toEqual([1, made]);
    expect(await shop.reviews({ id })).toEqual(["outcome_unknown"]);
  },
);

test("fails with a review when the merchant rejects it or Infopay refuses, and frees its amount", async () => {
  const shop = await open();
  const { id } = await shop.transferred();
  shop.bank.inject({ fault: "http_error", status: 403, call: "erp.createPayment" });
  expect((await shop.payments.refund(id, { key: "a" })).operations[1]?.reason?.message).toContain("read-only");
  shop.bank.rejectOutgoing((await shop.payments.refund(id, { key: "b" })).operations[2]?.approvalUrl ?? "");
  await shop.after(MINUTE);
  expect(states(await shop.read({ id }))).toEqual(["sale succeeded", "refund failed", "refund failed"]);
  expect(await shop.reviews({ id })).toEqual(["operation_failed", "operation_failed"]);
});

test("asks once more about a refund before it troubles a person, and again when that person asks", async () => {
  const shop = await open();
  const { id } = await shop.transferred();
  await shop.payments.refund(id, { key: "a", amount: 100 });
  const [, early, late] = (await shop.payments.refund(id, { key: "b", amount: 200 })).operations;
  shop.bank.rejectOutgoing(early?.approvalUrl ?? "");
  await shop.after(20 * DAY);
  expect(await shop.reviews({ id })).toEqual(expect.arrayContaining(["operation_failed", "outcome_unknown"]));
  expect(states(await shop.read({ id }))).toEqual(["sale succeeded", "refund failed", "refund pending"]);

  shop.bank.rejectOutgoing(late?.approvalUrl ?? "");
  await shop.payments.recheck(id);
  await shop.after(MINUTE);
  expect(await shop.reviews({ id })).toEqual(["operation_failed", "operation_failed"]);
});

test("tells a person when a refund comes back", async () => {
  const shop = await open();
  const { id } = await shop.transferred();
  shop.bank.approveOutgoing((await shop.payments.refund(id, { key: "r" })).operations[1]?.approvalUrl ?? "");
  await shop.after(MINUTE);
  shop.credit(`RETURN ${shop.outgoing()[0]?.entries[0]?.text ?? ""}`);
  await shop.after(READING);
  expect(await shop.read({ id })).toMatchObject({ captured: 4990, reviews: [{ code: "money_unmatched" }] });
});

test("sends stray money back once the statement has named its payer", async () => {
  const shop = await open({ strayMoney: "reverse" });
  const payment = await shop.atBank();
  await shop.payments.cancel(payment.id);
  await visit(shop.bank.approve(payment.link).url ?? "");
  expect(shop.outgoing()).toEqual([]);
  await shop.after(READING);
  expect([shop.outgoing().length, await shop.reviews(payment)]).toEqual([1, ["paid_after_cancel"]]);
});
