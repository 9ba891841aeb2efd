import { boricaCards } from "@stotinka/sandbox";
import { launchBrowser } from "@stotinka/testing";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, it } from "vitest";
import { type RunningDemo, startDemo } from "../../demo/test/running-demo.ts";
import { payAtBank } from "../../demo/test/shopper.ts";

let demo: RunningDemo;
let browser: Browser;

beforeAll(async () => {
  [demo, browser] = await Promise.all([startDemo("shopify"), launchBrowser()]);
});
afterAll(() => Promise.all([browser.close(), demo.stop()]));

const printed = (label: string) => new RegExp(`${label}: (.+)`).exec(demo.npm.output())?.[1] ?? "";

async function checkOut(page: Page) {
  await page.locator("#buy-rose-oil").click();
  await page.locator("#pay").click();
}

it("sells in the shop that it prints, with a choice of three ways to pay", async () => {
  const page = await browser.newPage();
  await page.goto(printed("Shop"));
  await checkOut(page);
  await page.getByRole("heading", { name: "How will you pay?" }).waitFor();
  expect(await page.locator(".action.main").allInnerTexts()).toEqual(["Card", "Pay by bank", "Bank transfer"]);
  await page.getByRole("link", { name: "Card" }).click();
  await payAtBank(page, boricaCards.visa);
  expect(await page.locator("#status").innerText()).toMatch(/^paid$/i);
});

it("can be installed with the details that it prints, and refunds by itself", async () => {
  const page = await browser.newPage();
  await page.goto(printed("yourself"));
  await page.locator("#open-app").click();
  await page.locator("#install").click();
  expect(await page.locator("[id^=add-][id$=-live]").count()).toBe(0);
  await page.locator("#add-borica-test").click();
  await page.getByLabel("Terminal ID").fill(printed("Terminal ID"));
  await page.getByLabel("Merchant ID").fill(printed("Merchant ID"));
  await page.getByLabel("Name on the payment page").fill("New shop");
  await page.getByLabel("Private key").setInputFiles(printed("Private key"));
  await page.locator("#save").click();
  await page.getByRole("button", { name: "Continue in Shopify" }).click();
  await page.waitForURL(/payments_partners/);
  await page.locator("#activate").click();
  await page.locator("#to-shop").click();
  await checkOut(page);
  await payAtBank(page, boricaCards.visa);
  await page.locator("#thank-you").waitFor();
  await page.locator("#to-orders").click();
  await page.locator("#refund-1001").click();
  const status = () => page.reload().then(() => page.locator("#status-1001").innerText());
  await expect.poll(status, { timeout: 20_000 }).toMatch(/^refunded$/i);
});

it("leaves nothing behind after Ctrl-C", async () => {
  demo.pressCtrlC();
  await expect.poll(() => demo.traces(), { interval: 250 }).toEqual([]);
});
