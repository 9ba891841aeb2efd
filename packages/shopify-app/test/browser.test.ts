import { readFile } from "node:fs/promises";
import { boricaCards } from "@stotinka/sandbox";
import type { ShopifyShop } from "@stotinka/sandbox/shopify";
import { launchBrowser } from "@stotinka/testing";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { install, newBankAccount, openShop, payTwice } from "./support/merchant.ts";
import { HOUR, MINUTE, useWorld } from "./support/world.ts";

const world = useWorld();
let browser: Browser;
/** Shared, as a new one costs a process. Each test has its own shop. */
let page: Page;

beforeAll(async () => {
  browser = await launchBrowser();
  page = await browser.newPage();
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
  const merchant = await browser.newPage({ locale: "bg-BG", javaScriptEnabled: false });
  await merchant.goto(shop.adminUrl);
  await merchant.locator("#open-app").click();
  await merchant.locator("#install").click();
  await merchant.getByRole("heading", { name: "Настройки за плащане" }).waitFor();
  await merchant.getByRole("link", { name: "English" }).click();
  await merchant.locator("#add-borica-test").click();
  expect(await merchant.locator("#return-address").innerText()).toBe(`${world().url}/stotinka/return/borica-test`);
  await merchant.getByLabel("Terminal ID").fill(terminal);
  await merchant.getByLabel("Merchant ID").fill(merchantId);
  await merchant.getByLabel("Name on the payment page").fill("Розова долина");
  await merchant.getByLabel("Private key").setInputFiles(upload("borica.key", privateKey));
  await merchant.getByRole("button", { name: "Check and save" }).click();
  await merchant.getByRole("button", { name: "Continue in Shopify" }).click();
  await merchant.waitForURL(/payments_partners/);
  await merchant.locator("#activate").click();
  await merchant.locator("#deactivate").waitFor();

  await checkOut(page, shop);
  await payByCard(page, boricaCards.declined);
  await page.locator("#try-again").click();
  await payByCard(page);
  await page.locator("#thank-you").waitFor();
  expect(await orderStatus(merchant, shop)).toBe("paid");
  expect(await press(merchant, shop, "refund")).toBe("refunded");
  expect(world().sandbox.borica.movements().slice(-2)).toMatchObject([
    { kind: "sale", amount: 4990 },
    { kind: "refund", amount: 4990 },
  ]);
});

test.each([
  ["capture", "paid"],
  ["void", "voided"],
] as const)("a shopper authorises, and the merchant presses %s", async (kind, status) => {
  const { shop } = await openShop(world(), { capture: "manual" });
  await checkOut(page, shop);
  await payByCard(page);
  await page.locator("#thank-you").waitFor();
  expect(await orderStatus(page, shop)).toBe("authorized");
  expect(await press(page, shop, kind)).toBe(status);
  expect(world().sandbox.borica.movements().slice(-2)).toMatchObject([{ kind: "authorize" }, { kind, amount: 4990 }]);
});

test("a shopper goes back to the checkout, then pays by Infopay: the order is pending, then paid", async () => {
  const { shop, addAccount } = await install(world());
  await addAccount("borica-test", world().terminal);
  await addAccount("infopay-test", (await newBankAccount(world())).checkout);
  shop.activate();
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
  await checkOut(page, shop);
  await payByCard(page, boricaCards.visa, "lose_return");
  await page.locator("#lost").waitFor();
  expect(statuses()).toEqual([]);
  await world().advance(2 * MINUTE);
  expect(await orderStatus(page, shop)).toBe("paid");
});

test("a merchant finds a payment made twice, sends the second one back, and exports the month", async () => {
  const merchant = await openShop(world());
  const session = await payTwice(world(), merchant);
  await page.goto(merchant.shop.launchUrl());
  expect(await page.locator("#review-count").innerText()).toBe("1");
  await page.getByRole("link", { name: "Payments" }).click();
  await page.getByRole("searchbox").fill(session.id);
  await page.getByRole("button", { name: "Search" }).click();
  await page.getByRole("row", { name: "Paid twice" }).getByRole("link").click();

  const form = page.locator("[data-action=send_back]");
  expect(await form.getByRole("button").isVisible()).toBe(false);
  await form.locator("summary").click();
  expect(await form.innerText()).toContain("The bank allows one try");
  await form.getByRole("button").click();
  expect(await page.locator("#outcome").innerText()).toMatch(/49\.90.*was sent back/);
  expect(await page.locator("#review-count").count()).toBe(0);
  expect([await merchant.bank(session), merchant.statuses()]).toEqual([
    ["sale 4990", "sale 4990", "refund 4990"],
    ["paid"],
  ]);

  await page.getByRole("link", { name: "Payments" }).click();
  await page.locator("#this_month").click();
  const [download] = await Promise.all([page.waitForEvent("download"), page.locator("#csv").click()]);
  expect(download.suggestedFilename()).toMatch(/^payments_\d{4}-\d\d-01_.+\.csv$/);
  expect(await readFile(await download.path(), "utf8")).toMatch(new RegExp(`${session.id}.*99\\.80.*49\\.90`));
});
