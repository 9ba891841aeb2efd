import { expect, test } from "vitest";
import { Company, DAY, IBAN, SHOPPER_IBAN, TODAY } from "./company.ts";

const m = new Company();
const SYNC = "/api/synchronizations/balancesAndTransactions";

const refresh = () => m.erp(`${SYNC}/refresh`, { AccountIds: [m.company.accountId] });
const syncState = async () => (await m.erp(`${SYNC}/currentState`)).json.States[0].TransactioneCurrentState;
const credit = (text: string, date?: string) => {
  m.infopay.credit({ iban: IBAN, amount: 1005, text, date });
};
const texts = async (query?: string) =>
  (await m.transactions(query)).json.Transactions?.Booked.map((line: Record<string, string>) => {
    return line.RemittanceInformationUnstructured;
  });
const missing = async () =>
  (await m.erp(`/api/accounts/${m.company.accountId}/transactionsMissingDates?dateFrom=${TODAY}&dateTo=2027-01-31`))
    .json;

test("a run takes time, and brings only what was booked when it started", async () => {
  credit("before");
  expect(await syncState()).toEqual({ State: "None" });
  expect((await refresh()).status).toBe(204);
  await m.wait(199);
  credit("during");
  await refresh();
  expect([(await syncState()).State, await texts()]).toEqual(["Processing", undefined]);
  await m.wait(1);
  expect(await syncState()).toEqual({
    State: "Success",
    TransactionLastAttemptSyncDate: `${TODAY}T12:00:00.000`,
    TransactionLastSuccessSyncDate: `${TODAY}T12:00:00.200`,
  });
  expect(await texts()).toEqual(["before"]);
});

test("a queued run leaves the earlier Success in place", async () => {
  m.configure({ syncQueueMs: 1000 });
  m.infopay.synchronise(IBAN);
  const earlier = await syncState();
  await refresh();
  expect(await syncState()).toEqual(earlier);
  await m.wait(1000);
  expect((await syncState()).State).toBe("Processing");
});

test("two runs have different dates on a clock that stands still", async () => {
  m.configure({ syncMs: 0 });
  await refresh();
  const first = await syncState();
  await refresh();
  expect((await syncState()).TransactionLastSuccessSyncDate > first.TransactionLastSuccessSyncDate).toBe(true);
});

test("a failed run brings nothing", async () => {
  credit("late");
  m.infopay.failSynchronisation(IBAN);
  await refresh();
  await m.wait(200);
  expect([(await syncState()).State, await texts()]).toEqual(["Failed", undefined]);
  m.infopay.failSynchronisation(IBAN, false);
  expect(await m.statement()).toHaveLength(1);
});

test("balances come on request, as of the last run", async () => {
  m.configure({ openingBalance: 500, otherIbans: [SHOPPER_IBAN] });
  credit("yesterday", "2027-01-13");
  credit("today");
  m.infopay.synchronise(IBAN);
  credit("not fetched");
  const { Accounts } = (await m.erp("/api/accounts")).json;
  expect(Accounts).toMatchObject([{ AccountId: m.company.accountId, IBAN }, { IBAN: SHOPPER_IBAN }]);
  expect(Accounts[0]).not.toHaveProperty("Balances");
  expect((await m.erp(`/api/accounts/${m.company.accountId}?withBalance=true`)).json.Balances).toMatchObject([
    { BalanceType: "ActualBalance", BalanceAmount: { amount: "25.10", currency: "EUR" } },
    { BalanceType: "AvailableBalance", BalanceAmount: { amount: "25.10" } },
    { BalanceType: "BeginDay", BalanceAmount: { amount: "15.05" } },
  ]);
});

test("a period includes both ends, in Bulgarian days", async () => {
  credit("old", "2027-01-13");
  credit("noon");
  await m.wait(DAY / 2);
  credit("midnight in Sofia");
  m.infopay.synchronise(IBAN);
  expect(await texts(`dateFrom=${TODAY}&dateTo=${TODAY}`)).toEqual(["noon"]);
});

test("days after the last run are missing, and so are those that the bank withholds", async () => {
  credit("withheld");
  m.infopay.synchronise(IBAN);
  expect(await missing()).toMatchObject({ HasDatesNotSynced: false, NotSyncedTransactionsDates: [] });
  await m.wait(DAY);
  m.infopay.setMissingDates(IBAN, [TODAY]);
  expect((await missing()).NotSyncedTransactionsDates).toEqual([`${TODAY}T00:00:00`, "2027-01-15T00:00:00"]);
  expect(await texts()).toBeUndefined();
  m.infopay.setMissingDates(IBAN, []);
  expect(await texts()).toEqual(["withheld"]);
});

test("the links lead through generated lines and the real ones around them, each once", async () => {
  m.configure({ pageSize: 63 });
  credit("first");
  m.infopay.generateLines({ iban: IBAN, count: 250 });
  credit("last");
  m.infopay.synchronise(IBAN);

  const ids = new Set();
  const sizes = [];
  let page = (await m.transactions()).json.Transactions;
  expect(page.Booked[0].RemittanceInformationUnstructured).toBe("first");
  for (;;) {
    for (const line of page.Booked) ids.add(line.TransactionExternalId);
    sizes.push(page.Booked.length);
    if (!page.Links) break;
    page = (await m.erp(page.Links.Next.href)).json.Transactions;
  }
  expect(page.Booked.at(-1).RemittanceInformationUnstructured).toBe("last");
  expect([ids.size, sizes]).toEqual([252, [63, 63, 63, 63]]);
});

test("100,000 generated lines end on page 1000", async () => {
  m.infopay.generateLines({ iban: IBAN, count: 100_000 });
  m.infopay.synchronise(IBAN);
  const { Booked, Links } = (await m.transactions(`dateFrom=${TODAY}&dateTo=${TODAY}&page=1000`)).json.Transactions;
  expect([Booked.length, Booked.at(-1).EntryReference, Links]).toEqual([100, "100000", undefined]);
});

test.each([
  "dateFrom=2027-01-01",
  "dateFrom=2027-02-30&dateTo=2027-03-05",
  "dateFrom=2027-01-02&dateTo=2027-01-01",
  "dateFrom=2027-01-01&dateTo=2027-01-02&WithBalance=true",
])("the query %s is refused", async (query) => {
  expect((await m.transactions(query)).status).toBe(400);
});

test("another company's account is not found", async () => {
  m.company.accountId = m.infopay.addCompany().accountId;
  expect([(await m.transactions()).status, (await refresh()).status]).toEqual([404, 404]);
});

test.each([
  ["amount must be a whole number", { amount: 49.9 }],
  ["has no account", { iban: SHOPPER_IBAN }],
  ["payerIban must be", { payerIban: "DE89" }],
  ["date must be", { date: "14.01.2027" }],
])("a wrong credit is refused with: %s", (message, changes) => {
  expect(() => {
    m.infopay.credit({ iban: IBAN, amount: 100, ...changes });
  }).toThrow(message);
  expect(m.infopay.books().moneyIn).toEqual([]);
});
