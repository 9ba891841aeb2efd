import { boricaCards } from "@stotinka/sandbox";
import { expect, test } from "vitest";
import { comeBack, useBoricaShops } from "../support/borica-shop.ts";
import { visit } from "../support/shop.ts";

const open = useBoricaShops();

test("lets the pay page load nothing, and post only to the gateway", async () => {
  const shop = await open();
  const { headers } = await visit((await shop.start()).payUrl);
  expect(headers.get("content-security-policy")?.split("; ")).toEqual([
    "default-src 'none'",
    expect.stringMatching(/^style-src 'sha256-[^ ]+'$/),
    expect.stringMatching(/^script-src 'sha256-[^ ]+'$/),
    `form-action 'self' ${new URL(shop.bank.gatewayUrl).origin}`,
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ]);
  expect(Object.fromEntries(headers)).toMatchObject({
    "cache-control": "no-store",
    "referrer-policy": "strict-origin",
  });
});

test("shows the description and the issuer's message as text, with a way on to the shop", async () => {
  const shop = await open();
  const payment = await shop.start({ description: '"><img src=x>' });
  const result = await shop.atBank(payment);
  const page = await comeBack({ ...result, fields: { ...result.fields, CARDHOLDERINFO: "<img src=y> Call us" } });
  expect(page).toMatchObject({ status: 200, title: "Payment received" });
  expect(page.text).toContain("&lt;img src=y&gt; Call us");
  expect(page.text).toContain(`href="${shop.returnUrl}"`);
  const form = await visit((await shop.start({ reference: "2", description: '"><img src=x>' })).payUrl);
  expect(page.text + form.text).not.toContain("<img");
});

test.each([
  [undefined, "bg", "Плащането не мина", "49,90 EUR"],
  ["bg-BG", "bg", "Плащането не мина", "49,90 EUR"],
  ["de", "en", "The payment did not go through", "49.90 EUR"],
])("tells a declined shopper with locale %s in %s how to go on", async (locale, language, title, sum) => {
  const shop = await open();
  const payment = await shop.start({ locale, cancelUrl: "https://shop.example/cart" });
  const page = await shop.pay(payment, { card: boricaCards.declined });
  expect(page.title).toBe(title);
  for (const part of [`<html lang="${language}">`, sum, `href="${payment.payUrl}"`, "https://shop.example/cart"]) {
    expect(page.text).toContain(part);
  }
});

test("starts no attempt for HEAD, for the status or for a look", async () => {
  const shop = await open();
  const payment = await shop.start();
  expect((await visit(payment.payUrl, { method: "HEAD" })).status).toBe(405);
  expect((await visit(`${payment.payUrl}?show`)).title).toBe("Not paid yet");
  const status = await visit(`${payment.payUrl}/status`);
  const body = { status: "open", amount: 4990, currency: "EUR", waiting: false, needsReview: false };
  expect(JSON.parse(status.text)).toEqual(body);
  expect(status.headers.get("access-control-allow-origin")).toBe("*");
  expect((await shop.read(payment)).operations).toEqual([]);
});

test("answers an unknown address in both languages, and does not take the id for the token", async () => {
  const shop = await open();
  for (const path of [`pay/${(await shop.start()).id}`, "pay/%00", "pay/x/status", "other"]) {
    const { status, text } = await visit(`${shop.publicUrl}/${path}`);
    expect(status).toBe(404);
    expect(text).toMatch(/Няма такова плащане.*There is no such payment/s);
  }
});

test("answers 503 instead of throwing when the ledger is gone", async () => {
  const shop = await open();
  const { payUrl } = await shop.start();
  await shop.payments.close();
  expect((await visit(payUrl)).status).toBe(503);
});
