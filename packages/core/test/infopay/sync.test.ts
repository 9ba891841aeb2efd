import { expect, test } from "vitest";
import { sentJson, serve } from "./scripted-server.ts";

/** "Success@1" is that state, with a last success on the 1st. "A/B" gives the balances A and the transactions B. */
function state(text: string, AccountId = "acc-1") {
  const [balances = "", transactions = balances] = text.split("/");
  const part = (words: string, field: string) => {
    const [State, day] = words.split("@");
    return { State, [field]: day && `2026-03-0${day}T10:00:00` };
  };
  return {
    AccountId,
    BalanceCurrentState: part(balances, "BalanceLastSuccessSyncDate"),
    TransactioneCurrentState: part(transactions, "TransactionLastSuccessSyncDate"),
  };
}

/** Plays the states in order, and ends the wait with the last. */
async function play(states: string[], others: object[] = []) {
  const log: string[] = [];
  const waiting = [...states];
  const stop = new AbortController();
  const { erp, calls } = await serve(({ method }) => {
    const next = method === "POST" ? "refresh" : (waiting.shift() ?? "");
    log.push(next);
    if (waiting.length === 0) stop.abort();
    return next === "refresh" ? { status: 204 } : { json: { States: [state(next), ...others] } };
  });
  const report = await erp().refreshAndWait({ accountIds: ["acc-1"], pauseMs: 1, signal: stop.signal });
  return { report, log: log.join(" "), calls };
}

test.each([
  ["Success@1 refresh Success@1 Success@1 Processing@1 Success@2", "synced", "synced"],
  ["Success@1 refresh Success@2", "synced", "synced"],
  ["Success refresh Success Processing Success", "synced", "synced"],
  ["None refresh None Success", "synced", "synced"],
  ["Success@1 refresh Success@2/Success@1 Success@2", "synced", "synced"],
  ["Processing@1 Success@2 refresh Success@2 Success@3", "synced", "synced"],
  ["Failed@1 refresh Failed@1 Processing@1 Success@2", "synced", "synced"],
  ["Success@1 refresh Success@2/Processing@1 Success@2/Failed@1", "synced", "failed"],
  ["None refresh None/Success@2", "unconfirmed", "synced"],
])("the wait ends with its own run in: %s", async (story, balances, transactions) => {
  const { report, log } = await play([...story.split(" ").filter((word) => word !== "refresh"), "TooFar"]);
  expect(log).toBe(story);
  const synced = balances === "synced" && transactions === "synced";
  expect(report).toEqual({ synced, accounts: [{ accountId: "acc-1", balances, transactions }] });
});

test.each(["Success@1 refresh Success@1 Success@1", "Processing Processing", "Success@1 refresh Queued@2"])(
  "a wait that is cut short confirms nothing: %s",
  async (story) => {
    const { report, log } = await play(story.split(" ").filter((word) => word !== "refresh"));
    expect(log).toBe(story);
    expect(report).toMatchObject({
      synced: false,
      accounts: [{ balances: "unconfirmed", transactions: "unconfirmed" }],
    });
  },
);

test("another account's run is neither waited for nor begun", async () => {
  const { report, calls } = await play(["Success@1", "Success@2"], [state("Processing", "acc-2")]);
  expect(report.synced).toBe(true);
  expect(sentJson(calls[1])).toEqual({ AccountIds: ["acc-1"] });
});

test("an account stuck in an earlier run times out, and the others are still refreshed", async () => {
  let day = 1;
  const { erp } = await serve((request) => {
    if (request.method === "GET") return { json: { States: [state(`Success@${day}`), state("Processing", "acc-2")] } };
    if (sentJson(request).AccountIds.join() === "acc-1") day++;
    return { status: 204 };
  });
  const { accounts } = await erp().refreshAndWait({ timeoutMs: 1 });
  expect(accounts.map(({ transactions }) => transactions)).toEqual(["synced", "unconfirmed"]);
  await expect(erp().syncStates(["acc-3"])).rejects.toMatchObject({ code: "not_found" });
});
