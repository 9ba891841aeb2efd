import { boricaCards } from "@stotinka/sandbox";
import type { ShopifyShop } from "@stotinka/sandbox/shopify";
import { launchBrowser } from "@stotinka/testing";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { install, newBankAccount, openShop } from "./support/merchant.ts";
import { HOUR, MINUTE, useWorld } from "./support/world.ts";

const world = useWorld();
let browser: Browser;

beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

const upload = (name: string, content: string) => ({
  name,
  mimeType: "application/octet-stream",
  buffer: Buffer.from(content),
});

async function checkOut(page: Page, shop: ShopifyShop) {
  await page.goto(shop.url);
  await page.locator("#buy-rose-oil").click();
  await page.locator("#pay").click();
}

async function payByCard(page: Page, card: string = boricaCards.visa, fault?: "lose_return") {
  await page.locator("[name=card]").fill(card);
  await page.locator("[name=expiry]").fill(`12/${(new Date().getFullYear() + 2) % 100}`);
  await page.locator("[name=cvc]").fill("123");
  if (fault) await page.locator("[name=fault]").selectOption(fault);
  await page.locator("#pay").click();
  await page.locator("[name=code]").fill("111111");
  await page.locator("#confirm").click();
}

async function orderStatus(page: Page, shop: ShopifyShop) {
  await page.goto(`${shop.adminUrl}/orders`);
  return (await page.locator("#status-1001").innerText()).toLowerCase();
}

async function press(page: Page, shop: ShopifyShop, button: "refund" | "capture" | "void") {
  await page.locator(`#${button}-1001`).click();
  await page.waitForLoadState();
  await world().advance();
  return orderStatus(page, shop);
}

test("a merchant installs, enters a BORICA account and activates; a shopper buys; the merchant refunds", async () => {
  const shop = world().shopify.addShop("roses.myshopify.com");
  const { terminal, merchantId, privateKey } = world().terminal;
  const page = await browser.newPage({ locale: "bg-BG", javaScriptEnabled: false });
  await page.goto(shop.adminUrl);
  await page.locator("#open-app").click();
  await page.locator("#install").click();
  await page.getByRole("heading", { name: "Настройки за плащане" }).waitFor();
  await page.getByRole("link", { name: "English" }).click();
  await page.locator("#add-borica-test").click();
  expect(await page.locator("#return-address").innerText()).toBe(`${world().url}/stotinka/return/borica-test`);
  await page.getByLabel("Terminal ID").fill(terminal);
  await page.getByLabel("Merchant ID").fill(merchantId);
  await page.getByLabel("Name on the payment page").fill("Розова долина");
  await page.getByLabel("Private key").setInputFiles(upload("borica.key", privateKey));
  await page.getByRole("button", { name: "Check and save" }).click();
  await page.getByRole("button", { name: "Continue in Shopify" }).click();
  await page.waitForURL(/payments_partners/);
  await page.locator("#activate").click();
  await page.locator("#deactivate").waitFor();

  const shopper = await browser.newPage();
  await checkOut(shopper, shop);
  await payByCard(shopper, boricaCards.declined);
  await shopper.locator("#try-again").click();
  await payByCard(shopper);
  await shopper.locator("#thank-you").waitFor();
  expect(await orderStatus(page, shop)).toBe("paid");
  expect(await press(page, shop, "refund")).toBe("refunded");
  expect(world().sandbox.borica.books().slice(-2)).toMatchObject([
    { kind: "sale", amount: 4990 },
    { kind: "refund", amount: 4990 },
  ]);
});

test.each([
  ["capture", "paid"],
  ["void", "voided"],
] as const)("a shopper authorises, and the merchant presses %s", async (kind, status) => {
  const { shop } = await openShop(world(), { capture: "manual" });
  const page = await browser.newPage();
  await checkOut(page, shop);
  await payByCard(page);
  await page.locator("#thank-you").waitFor();
  expect(await orderStatus(page, shop)).toBe("authorized");
  expect(await press(page, shop, kind)).toBe(status);
  expect(world().sandbox.borica.books().slice(-2)).toMatchObject([{ kind: "authorize" }, { kind, amount: 4990 }]);
});

test("a shopper goes back to the checkout, then pays by Infopay: the order is pending, then paid", async () => {
  const { shop, addAccount } = await install(world());
  await addAccount("borica-test", world().terminal);
  await addAccount("infopay-test", (await newBankAccount(world())).checkout);
  shop.activate();
  const page = await browser.newPage();
  await checkOut(page, shop);
  await page.getByRole("link", { name: "Back to the shop" }).click();
  await page.locator("#pay").click();
  await page.getByRole("link", { name: "Pay by bank" }).click();
  await page.locator("#approve-later").waitFor();
  await world().advance(10_000);
  await page.locator("#approve-later").click();
  await page.locator("#continue").click();
  await page.locator("#thank-you").waitFor();
  expect(await orderStatus(page, shop)).toBe("pending");

  world().sandbox.infopay.settle(world().sandbox.infopay.paymentRequests().at(-1)?.id ?? "");
  await world().advance(HOUR);
  expect(await orderStatus(page, shop)).toBe("paid");
});

test("a shopper closes the tab at the bank, and the order still comes", async () => {
  const { shop, statuses } = await openShop(world());
  const page = await browser.newPage();
  await checkOut(page, shop);
  await payByCard(page, boricaCards.visa, "lose_return");
  await page.locator("#lost").waitFor();
  await page.close();
  expect(statuses()).toEqual([]);
  await world().advance(2 * MINUTE);
  expect(await orderStatus(await browser.newPage(), shop)).toBe("paid");
});
