import { BoricaClient } from "@stotinka/core/borica";
import { boricaCards } from "@stotinka/sandbox";
import { expect, test } from "vitest";
import { comeBack, formOf, privateKey, useBoricaShops } from "../support/borica-shop.ts";
import { customer, MINUTE, states, visit } from "../support/shop.ts";

const open = useBoricaShops();

test("pays nothing, and asks nothing, for a decline that was altered or stripped of its signature", async () => {
  const shop = await open();
  const payment = await shop.start();
  const { url, fields } = await shop.atBank(payment, { card: boricaCards.declined });
  for (const P_SIGN of [fields.P_SIGN ?? "", "", "AB".repeat(256)]) {
    expect((await comeBack({ url, fields: { ...fields, ACTION: "0", RC: "00", P_SIGN } })).status).toBe(400);
  }
  expect(await shop.after(0)).toEqual({ asked: 0, told: 0 });
  expect(states(await shop.read(payment))).toEqual(["sale pending"]);
});

test("does not let one payment's approval pay for another", async () => {
  const shop = await open();
  const result = await shop.atBank(await shop.start({ reference: "mine" }));
  await comeBack(result);
  const other = await shop.start();
  const { NONCE = "", ORDER = "" } = await formOf(other);
  expect((await comeBack({ ...result, fields: { ...result.fields, NONCE, ORDER } })).status).toBe(400);
  await comeBack({ ...result, fields: { ...result.fields, HINT: NONCE } });
  await comeBack(result);
  expect(states(await shop.read(other))).toEqual(["sale pending"]);
  expect(shop.changes).toMatchObject([{ reference: "mine", captured: 4990 }]);
});

test("refuses a genuine approval from another terminal with the same ORDER and NONCE", async () => {
  const shop = await open();
  const payment = await shop.start();
  const { ORDER: order = "", NONCE: nonce = "" } = await formOf(payment);
  const { gatewayUrl, publicKey } = shop.bank;
  const client = new BoricaClient({
    ...{ environment: "test", terminal: shop.gateway().merchant, merchantId: "1600000001", merchantName: "Other" },
    ...{ privateKey, gatewayUrl, gatewayKeys: [publicKey], now: shop.clock.now },
  });
  const result = await shop.bank.pay(client.sale({ order, nonce, amount: 4990, description: "x", customer }).fields);
  expect(result.fields).toMatchObject({ RC: "00", ORDER: order, NONCE: nonce });
  expect((await comeBack(result)).status).toBe(400);
  expect(states(await shop.read(payment))).toEqual(["sale pending"]);
});

test("refuses a genuine status reply that is posted as a return", async () => {
  let fields: Record<string, string> = {};
  const intercept = async (url: string, init: RequestInit) => {
    fields = JSON.parse(await (await fetch(url, init)).text());
    throw new Error("lost");
  };
  const shop = await open({ card: { fetch: intercept } });
  const payment = await shop.start();
  const result = await shop.atBank(payment);
  await shop.after(MINUTE);
  expect(fields).toMatchObject({ TRTYPE: "90", RC: "00", NONCE: result.fields.NONCE });
  expect((await comeBack({ ...result, fields })).status).toBe(400);
  expect(states(await shop.read(payment))).toEqual(["sale pending"]);
});

test("stays paid when an earlier cancellation of the same attempt arrives late", async () => {
  const shop = await open();
  const form = await formOf(await shop.start());
  const cancelled = await shop.bank.pay(form, { cancel: true });
  await comeBack(await shop.bank.pay(form));
  expect((await comeBack(cancelled)).location).toBe(shop.returnUrl);
  expect(shop.changes).toMatchObject([{ status: "paid" }]);
});

test("takes a return by GET, and no webhook for a gateway that sends none", async () => {
  const shop = await open();
  const result = await shop.atBank(await shop.start());
  expect((await comeBack({ ...result, url: `${shop.publicUrl}/webhook/card` })).status).toBe(404);
  expect((await visit(`${result.url}?${new URLSearchParams(result.fields).toString()}`)).location).toBe(shop.returnUrl);
});

test("refuses a body over 64 KiB, whether or not it declares its length", async () => {
  const shop = await open();
  const url = `${shop.publicUrl}/return/card`;
  const post = async (init: RequestInit) => (await visit(url, { method: "POST", ...init })).status;
  expect(await post({ body: "a".repeat(65_536) })).toBe(404);
  expect(await post({ body: "a".repeat(65_537) })).toBe(413);
  expect(await post({ body: new Blob(["a".repeat(70_000)]).stream(), duplex: "half" })).toBe(413);
});

test("tells the operator when the host has read the body first", async () => {
  const shop = await open();
  const request = new Request(`${shop.publicUrl}/return/card`, { method: "POST", body: "a=1" });
  await request.text();
  expect((await shop.payments.handle(request)).status).toBe(503);
  expect(shop.logs.join()).toContain("ahead of any body parser");
});
