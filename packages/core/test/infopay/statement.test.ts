import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import type { InfopayTransaction } from "../../src/gateways/infopay/index.ts";
import { erpOptions, PAYER_IBAN, period } from "./fixtures.ts";
import { serve } from "./scripted-server.ts";

const line = (amount: unknown, more: object = {}) => ({ TransactionAmount: { amount, currency: "EUR" }, ...more });
const page = (Booked: object[], href?: string) => ({
  json: { Transactions: { Booked, Links: { Next: href && { href } } } },
});

async function all(transactions: AsyncIterable<InfopayTransaction>) {
  const found = [];
  for await (const transaction of transactions) found.push(transaction);
  return found;
}

test("iterating 100,000 transactions holds one page in memory at a time", async ({ signal }) => {
  const { baseUrl } = await serve((_, index) => {
    const lines = Array.from({ length: 2000 }, (_, at) => line("1.00", { TransactionId: String(index * 2000 + at) }));
    return page(lines, index < 49 ? `?page=${index + 1}` : undefined);
  });
  // V8's optimisers leave a stale value, at random, in a suspended function. Without them the count is exact.
  const flags = ["--expose-gc", "--no-opt", "--no-maglev", "--import", import.meta.resolve("tsx/esm")];
  const reader = fileURLToPath(new URL("statement-reader.ts", import.meta.url));
  const input = JSON.stringify({ options: { ...erpOptions, baseUrl }, period });
  const { stdout } = await promisify(execFile)(process.execPath, [...flags, reader, input], { signal });
  expect(JSON.parse(stdout)).toEqual({
    inOrder: 100_000,
    atFetch: Array.from({ length: 50 }, (_, index) => ({ read: index * 2000, held: 0 })),
  });
});

test("leaving the loop fetches no further page", async () => {
  const { erp, calls } = await serve(() => page([line("1")], "?page=2"));
  for await (const transaction of erp().transactions(period)) if (transaction.amount === 100) break;
  expect(calls.map(({ url }) => url)).toEqual([
    "/api/accounts/acc-1/transactions?dateFrom=2026-03-01&dateTo=2026-03-31",
  ]);
});

test("links of every form are followed, past an empty page and behind a path", async () => {
  const links = () => ["/api/next?p=1", "?p=2", "/proxy/api/next?p=3", `${baseUrl}/proxy/api/next?p=4`];
  const { erp, calls, baseUrl } = await serve((_, index) => page(index === 1 ? [] : [line("1")], links()[index]));
  expect(await all(erp({ baseUrl: `${baseUrl}/proxy/` }).transactions(period))).toHaveLength(4);
  expect(calls.slice(1).map(({ url }) => url)).toEqual([1, 2, 3, 4].map((p) => `/proxy/api/next?p=${p}`));
});

test("the session goes to no other origin", async () => {
  const elsewhere = await serve(() => page([]));
  for (const link of [`${elsewhere.baseUrl}/next`, elsewhere.baseUrl.replace("http:", "")]) {
    const { erp } = await serve(() => page([line("1")], link));
    await expect(all(erp().transactions(period))).rejects.toThrow("leads away from baseUrl");
    await expect(erp().transactionPage({ ...period, cursor: elsewhere.baseUrl })).rejects.toThrow("leads away");
  }
  expect(elsewhere.calls).toEqual([]);
});

test("pages that go in a circle end in an error, not in a statement that seems whole", async () => {
  const { erp, calls } = await serve(() => page([line("1")], "?page=2"));
  await expect(all(erp().transactions(period))).rejects.toThrow("may be incomplete");
  expect(calls).toHaveLength(2);
});

test.each([
  ["49.90", "Credit", 4990, "credit"],
  ["49.900", "Credit", 4990, "credit"],
  ["49,9", "Credit", 4990, "credit"],
  [19.99, "Credit", 1999, "credit"],
  ["-49.90", "Debit", 4990, "debit"],
  ["49.90", "Debit", 4990, "debit"],
  ["-49.90", "Credit", 4990, "unknown"],
  ["49.90", "Reversal", 4990, "unknown"],
  ["49.905", "Credit", null, "credit"],
  ["1,000", "Credit", null, "credit"],
  ["99999999999999.99", "Credit", null, "credit"],
])("%j as a %s reads as %j, %s", async (figure, TransactionType, amount, direction) => {
  const { erp } = await serve(() => page([line(figure, { TransactionType })]));
  expect(await all(erp().transactions(period))).toMatchObject([{ amount, direction, reported: String(figure) }]);
});

test("a line keeps its own day, and has an IBAN only if it is one", async () => {
  const wire = line("1", {
    TransactionId: "t-1",
    TransactionExternalId: "x-1",
    BookingDate: "2026-03-02T00:00:00+02:00",
    DebtorAccount: "de89 3704 0044 0532 0130 00",
    CreditorAccount: "12345",
    CreditorName: "",
  });
  const { erp } = await serve(() => page([wire]));
  expect(await all(erp().transactions(period))).toMatchObject([
    {
      id: "x-1",
      bookingDate: "2026-03-02",
      debtor: { iban: PAYER_IBAN },
      creditor: { name: null, account: "12345", iban: null },
    },
  ]);
});

test("a page may have no transactions, and an overdrawn balance", async () => {
  const Balances = [{ BalanceAmount: { amount: "-12.500", currency: "EUR" }, BalanceType: "ActualBalance" }];
  const { erp, calls } = await serve(() => ({ json: { Transactions: null, Balances } }));
  const result = await erp().transactionPage({ ...period, withBalances: true });
  expect(result).toMatchObject({ transactions: [], next: null, balances: [{ amount: -1250, type: "ActualBalance" }] });
  expect(calls[0]?.url).toMatch(/&withBalance=true$/);
});

test("a period is complete only if Infopay says so", async () => {
  const replies = [{ NotSyncedTransactionsDates: [] }, { HasDatesNotSynced: true }, {}];
  const client = (await serve((_, index) => ({ json: replies[index] }))).erp();
  expect(await client.missingDates(period)).toEqual({ complete: true, dates: [] });
  expect(await client.missingDates(period)).toEqual({ complete: false, dates: [] });
  await expect(client.missingDates(period)).rejects.toMatchObject({ code: "invalid_reply" });
  await expect(client.missingDates({ ...period, to: "2026-02-30" })).rejects.toThrow("period.to");
  await expect(client.transactionPage({ ...period, to: "2026-02-01" })).rejects.toThrow("from must not be after to");
});
