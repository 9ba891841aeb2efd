import { boricaCards } from "@stotinka/sandbox";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launchBrowser } from "../../../testing/src/index.ts";
import { useBoricaShops } from "../support/borica-shop.ts";
import { MINUTE } from "../support/shop.ts";

const open = useBoricaShops();
let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

async function phone(javaScriptEnabled = true) {
  const page = await browser.newPage({ javaScriptEnabled, viewport: { width: 320, height: 640 } });
  onTestFinished(() => page.close());
  return page;
}

test("takes a shopper to the bank and back to the shop, within the page's own policy", async () => {
  const [shop, page] = [await open(), await phone()];
  const violations: string[] = [];
  page.on("console", (message) => {
    if (message.text().includes("Security Policy")) violations.push(message.text());
  });
  await page.goto((await shop.start()).payUrl, { waitUntil: "commit" });
  await page.fill("[name=card]", boricaCards.visa);
  await page.fill("[name=expiry]", "12/39");
  await page.fill("[name=cvc]", "123");
  await page.click("#pay");
  await page.fill("[name=code]", "111111");
  await page.click("#confirm");
  await page.waitForURL(shop.returnUrl);
  expect(violations).toEqual([]);
  expect(shop.changes).toMatchObject([{ status: "paid" }]);
});

test("fits a phone, and gets to the bank by its button, without scripts", async () => {
  const [shop, page] = [await open(), await phone(false)];
  await page.goto((await shop.start({ description: "x".repeat(200) })).payUrl);
  const box = await page.locator(".sum strong").boundingBox();
  expect((box?.x ?? Infinity) + (box?.width ?? 0)).toBeLessThan(320);
  expect(shop.sent("1")).toEqual([]);
  await page.getByRole("button", { name: "Continue" }).click();
  await page.waitForSelector("#pay");
  expect(shop.sent("1")).toHaveLength(1);
});

test("moves on from the waiting page by itself", async () => {
  const [shop, page] = [await open(), await phone()];
  const payment = await shop.start();
  await shop.atBank(payment);
  await page.clock.install();
  await page.goto(`${payment.payUrl}?show`);
  expect(await page.textContent("h1")).toBe("Waiting for the bank");
  await shop.after(MINUTE);
  await page.clock.fastForward(3000);
  await page.waitForURL(shop.returnUrl);
});
