import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { startSandbox } from "@stotinka/sandbox";
import { makeFolder } from "@stotinka/testing";
import { expect, onTestFinished, test } from "vitest";
import { onEveryDatabase } from "../../packages/core/test/support/every-database.ts";
import { runErp } from "../storage/erp-user.ts";
import { CURRENT, FIXTURES, fixturesOf } from "../storage/fixtures.ts";
import { describeLedgers } from "./ledger.ts";
import { describeShopifyStores } from "./shopify.ts";

test("today's formats have their fixtures", () => {
  const missing = Object.values(CURRENT).filter((name) => !existsSync(join(FIXTURES, name)));
  expect(missing, "Run `npm run compat:fixtures`, and commit what it writes").toEqual([]);
});

onEveryDatabase("what an earlier release stored", (create, name) => {
  describeLedgers(create);
  // The Shopify app does not run on MySQL or MariaDB.
  if (name !== "MariaDB") describeShopifyStores(create);
});

test.each(fixturesOf("sent"))("the command does not pay again what $name records as sent", async ({ folder }) => {
  const [sandbox, copy] = [await startSandbox(), await makeFolder("compat-sent")];
  onTestFinished(async () => {
    await Promise.all([sandbox.close(), copy.remove()]);
  });
  cpSync(folder, copy.path, { recursive: true });
  const pay = (line: string) => runErp(sandbox, copy.path, `pay ${line} --yes`);

  expect(await pay("answered.csv")).toEqual({ code: 5, printed: expect.stringMatching(/batch 1 .*\/sca\//) });
  expect(await pay("unanswered.csv")).toEqual({ code: 5, printed: expect.stringMatching(/batch 2 .*NO ANSWER/) });
  expect(sandbox.infopay.outgoingPayments()).toEqual([]);
  expect((await pay("unanswered.csv --resend 2")).code).toBe(0);
  expect(sandbox.infopay.outgoingPayments()).toMatchObject([{ entries: [{ amount: 125_050 }] }]);
});
