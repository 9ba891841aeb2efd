import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launchBrowser } from "../../../testing/src/index.ts";
import { useCostplusShops } from "../support/costplus-shop.ts";
import { MINUTE, SECOND, states } from "../support/shop.ts";

const open = useCostplusShops();
let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

async function declined(mode: "send" | "lose") {
  const shop = await open();
  shop.bank.notifications.setMode(mode);
  const page = await browser.newPage({ viewport: { width: 360, height: 680 } });
  onTestFinished(() => page.close());
  const payment = await shop.start({ description: "Mugs <b>& tea</b>" });
  await page.goto(payment.payUrl);
  expect(await page.textContent("dd")).toBe("Mugs <b>& tea</b>");
  await page.selectOption("#card", "4111111111111151");
  await page.click("#pay");
  expect(await page.textContent("#problem")).toContain("insufficient funds");
  return { shop, page, payment };
}

test("a payment fails, and then succeeds on the same page of Cost+", async () => {
  const { shop, page, payment } = await declined("send");
  await expect.poll(async () => (await shop.read(payment)).operations[0]?.reason?.code).toBe("error");
  shop.clock.advance(SECOND);
  await page.click("#pay");
  await page.waitForURL(shop.returnUrl);
  expect(shop.changes.at(-1)).toMatchObject({ status: "paid", reviews: [] });
  expect([states(await shop.read(payment)), shop.books()]).toEqual([["sale succeeded"], ["sale 4990"]]);
});

test("a payment fails, and then succeeds by way of the shop", async () => {
  const { shop, page, payment } = await declined("lose");
  await page.click("#back");
  await page.click("#try-again");
  await page.click("#pay");
  await page.waitForURL(shop.returnUrl);
  await shop.after(MINUTE);
  expect([states(await shop.read(payment)), shop.books()]).toEqual([["sale failed", "sale succeeded"], ["sale 4990"]]);
});
