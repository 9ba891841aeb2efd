import { inspect } from "node:util";
import { expect, test } from "vitest";
import { comeBack, privateKey, useBoricaShops } from "../support/borica-shop.ts";
import { customer, MINUTE, times, visit } from "../support/shop.ts";

const open = useBoricaShops();

test("journals each message with its operation, redacted", async () => {
  const shop = await open();
  const { id } = await shop.paid();
  shop.bank.inject({ fault: "drop_reply", call: "refund" });
  const [sale, refund] = (await shop.payments.refund(id, { key: "r" })).operations.map((each) => each.id);
  await shop.after(MINUTE);
  expect(await shop.payments.messages(id)).toMatchObject([
    { operationId: sale, direction: "sent", fields: { TRTYPE: "1", AMOUNT: "49.90", M_INFO: "[redacted]" } },
    { operationId: sale, direction: "received", verified: true, fields: { RC: "00", CARD: "[redacted]" } },
    { operationId: refund, direction: "sent", fields: { TRTYPE: "24", RRN: "[redacted]" } },
    { operationId: refund, direction: "received", verified: false, fields: { error: "gateway_unreachable" } },
    { operationId: refund, direction: "sent", fields: { TRTYPE: "90" } },
    { operationId: refund, direction: "received", verified: true },
  ]);
});

test("stops journalling a flood of forgeries, and still keeps the message that pays", async () => {
  const shop = await open();
  const payment = await shop.start();
  const result = await shop.atBank(payment);
  const body = new URLSearchParams({ NONCE: result.fields.NONCE ?? "" });
  await times(310, () => shop.payments.handle(new Request(result.url, { method: "POST", body })));
  await comeBack(result);
  const messages = await shop.payments.messages(payment.id);
  expect(messages).toHaveLength(301);
  expect(messages.at(-1)).toMatchObject({ verified: true, fields: { RC: "00" } });
});

test("shows no secret or personal data in logs, errors, events, the journal or the status", async () => {
  const thrown = new Error(`duplicate customer\n    at ${customer.email} 10:30:15`);
  thrown.cause = thrown;
  const shop = await open({ onChange: () => Promise.reject(thrown) });
  const payment = await shop.start({ amount: 123456 });
  const result = await shop.atBank(payment);
  await comeBack({ ...result, fields: { ...result.fields, AMOUNT: "1.00" } });
  await comeBack(result);
  shop.bank.inject({ fault: "html_error", call: "refund" });
  await shop.payments.refund(payment.id, { key: "r" });
  await shop.after(MINUTE);
  const error = await shop.start({ returnUrl: `https://${customer.email}:pw@x`, customer }).catch(inspect);

  const journal = await shop.payments.messages(payment.id);
  const shown = JSON.stringify([
    shop.logs,
    shop.events,
    journal,
    error,
    (await visit(`${payment.payUrl}/status`)).text,
  ]);
  expect(shown).toContain("onChange failed");
  const fromBank = ["CARD", "APPROVAL", "P_SIGN", "RRN", "INT_REF", "CARDHOLDERINFO"].map(
    (name) => result.fields[name],
  );
  const own = [privateKey.split("\n")[3], payment.payUrl.split("/").at(-1)];
  for (const secret of [...fromBank, ...own, "Мария", "MARIA", customer.email, "881234567", "Шипка"]) {
    expect(shown).not.toContain(secret ?? "");
  }
});
