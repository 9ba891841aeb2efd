import { inspect } from "node:util";
import { expect, test } from "vitest";
import { observed } from "../../src/gateways/infopay/connection.ts";
import { createPayment } from "../../src/gateways/infopay/erp/payments.ts";
import { openRegistration } from "../../src/gateways/infopay/erp/registration.ts";
import type { JournalEntry } from "../../src/model/gateway.ts";
import { draft, erpOptions, PAYER_IBAN, payment, paymentRequest, period, shop } from "./fixtures.ts";
import { linkReply, serve } from "./scripted-server.ts";

const PRIVATE = [
  ...["auth-id-1", "auth-secret-1", erpOptions.uniqueId, erpOptions.accessToken, "session-id-0", "session-key-0"],
  ...[btoa("session-id-0:session-key-0"), shop.keyPem.slice(100, 130), "link-token"],
  ...["Petrova", PAYER_IBAN, "ORDER 1042", "Поръчка", "123456789", "Example St"],
];

test.each([200, 400, 500])(
  "nothing secret or personal shows in a client, an error or the log after a %i",
  async (status) => {
    const Booked = [
      {
        TransactionAmount: { amount: "49.90", currency: "EUR" },
        DebtorName: "Maria Petrova",
        DebtorAccount: PAYER_IBAN,
        RemittanceInformationUnstructured: "ORDER 1042",
      },
    ];
    const json = {
      ...linkReply.json,
      PaymentId: "p-1",
      invoiceId: "i-1",
      Transactions: { Booked },
      error: PRIVATE.join(),
    };
    const server = await serve(() => ({ status, json }));
    const shown: unknown[] = [];
    const log = (...entry: unknown[]) => void shown.push(entry);
    const logger = { debug: log, info: log, warn: log, error: log };
    const [checkout, erp] = [server.checkout({ logger }), server.erp({ logger })];
    await erp.createPayment(payment).catch(log);
    await erp.createInvoice(draft).catch(log);
    await erp.transactionPage(period).catch(log);
    await checkout.createPaymentRequest(paymentRequest).catch(log);
    await erp.createPayment({ ...payment, creditor: { name: "Petrova".repeat(9), iban: `${PAYER_IBAN}0` } }).catch(log);
    shown.push(checkout, erp);
    const text = JSON.stringify(shown) + inspect(shown, { depth: null, showHidden: true, maxStringLength: null });
    expect(text).toContain('"Payment.InstructedAmount.Amount":"49.90"');
    expect(PRIVATE.filter((value) => text.includes(value))).toEqual([]);
  },
);

test("a refusal names the field at fault without quoting it", async () => {
  const { erp } = await serve(() => ({
    status: 400,
    json: { errors: { "Payment.CreditorName": ["Maria Petrova?"] } },
  }));
  await expect(erp().createPayment(payment)).rejects.toThrow(
    "(HTTP 400, naming Payment, CreditorName). Nothing was done.",
  );
});

test("concurrent calls on one session each have a journal of their own", async () => {
  const { baseUrl, logins } = await serve(({ body }) =>
    body.includes("1.00") ? { json: { PaymentId: "p-1" } } : "drop",
  );
  const connection = openRegistration({ ...erpOptions, baseUrl, timeoutMs: 30_000 });
  const journals: JournalEntry[][] = [[], []];
  await Promise.allSettled(
    journals.map((journal, index) =>
      createPayment(
        observed(connection, (entry) => journal.push(entry)),
        { ...payment, amount: 100 * (index + 1) },
      ),
    ),
  );
  const sent = (amount: string) => ({
    direction: "sent",
    fields: { "Payment.InstructedAmount.Amount": amount, "Payment.CreditorName": "[redacted]" },
  });
  expect(journals).toMatchObject([
    [sent("1.00"), { direction: "received", verified: true, fields: { httpStatus: "200", PaymentId: "p-1" } }],
    [sent("2.00"), { direction: "received", verified: false, fields: { error: "outcome_unknown" } }],
  ]);
  expect(logins).toHaveLength(1);
});
