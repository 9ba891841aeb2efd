const { createPayments } = require("@stotinka/core");
const { exports: entries } = require("@stotinka/core/package.json");
const payWithClient = require("./client.cjs");

test.each(Object.keys(entries))("%s loads", (entry) => {
  expect(Object.keys(require(`@stotinka/core${entry.slice(1)}`))).not.toEqual([]);
});

test("a client takes a payment", payWithClient, 60_000);

test("the ledger opens, which loads its driver", async () => {
  const database = process.env.DATABASE_URL;
  const payments = await createPayments({
    database,
    publicUrl: "http://127.0.0.1/stotinka",
    accounts: () => undefined,
  });
  expect(await payments.find({ reference: "order-1042" })).toEqual([]);
  await payments.close();
}, 60_000);
