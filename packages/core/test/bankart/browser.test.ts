import { bankartCards } from "@stotinka/sandbox";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launchBrowser } from "../../../testing/src/index.ts";
import { useBankartShops } from "../support/bankart-shop.ts";
import { customer, states } from "../support/shop.ts";

const open = useBankartShops();
let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

/** A page that fails the test on a script's error or a breach of a page's own policy. */
async function phone() {
  const page = await browser.newPage({ viewport: { width: 360, height: 720 } });
  const faults: string[] = [];
  page.on("pageerror", ({ message }) => faults.push(message));
  page.on("console", (message) => {
    if (message.text().includes("Security Policy")) faults.push(message.text());
  });
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  return page;
}

async function payAtBankart(page: Page, card: string = bankartCards.visa) {
  await page.click(`[data-number="${card}"]`);
  await page.click("#pay");
}

test("is declined on the hosted page, and pays with another card", async () => {
  const [shop, page] = [await open(), await phone()];
  const payment = await shop.start();
  await page.goto(payment.payUrl);
  await payAtBankart(page, bankartCards.visaDeclined);
  await page.getByText("Try again", { exact: true }).click();
  await payAtBankart(page, bankartCards.mastercard);
  await page.waitForURL(shop.returnUrl);
  expect(states(await shop.read(payment))).toEqual(["sale failed", "sale succeeded"]);
});

test("takes a card in Bankart's frames, through 3-D Secure, and posts none of it to the shop", async () => {
  const [shop, page] = [await open({ gateway: { cardFields: true, threeDSecure: "MANDATORY" } }), await phone()];
  const payment = await shop.start();
  const posted: string[] = [];
  page.on("request", (request) => {
    if (request.url().startsWith(shop.publicUrl)) posted.push(request.postData() ?? "");
  });
  await page.goto(payment.payUrl);
  await page.waitForSelector("#card-fields[data-ready]");
  await page.fill("#card-holder", "Maria Petrova");
  await page.fill("#card-month", "3");
  await page.fill("#card-year", "31");
  await page.frameLocator("#card-number iframe").locator("input").fill("5555 5555 5555 4444");
  await page.click("#pay");
  await expect.poll(() => page.textContent("#card-problem")).toBe("Check the CVC.");
  await page.frameLocator("#card-cvv iframe").locator("input").fill("123");
  await page.click("#pay");
  await page.waitForSelector("#authentication");
  expect(await page.textContent("dl")).toContain("4444");
  await page.click("#pay");
  await page.waitForURL(shop.returnUrl);
  expect(shop.books()).toEqual(["sale 4990"]);
  expect(posted.filter(Boolean)).toEqual([expect.stringMatching(/^token=[\w%]+$/)]);
});

test("pays in instalments", async () => {
  const [shop, page] = [
    await open({ gateway: { instalments: { counts: [3, 6, 12], leastAmount: 800 } } }),
    await phone(),
  ];
  await page.goto((await shop.start()).payUrl);
  expect(await page.locator("#instalments option").count()).toBe(3);
  await page.selectOption("#instalments", "6");
  await page.click("#pay");
  await payAtBankart(page);
  await page.waitForURL(shop.returnUrl);
  expect(shop.movements()).toMatchObject([{ amount: 4990, instalments: 6 }]);
});

test("saves a card, pays with it and removes it", async () => {
  const [shop, page] = [await open({ gateway: { storedCards: true } }), await phone()];
  const order = async (reference: string) =>
    page.goto((await shop.start({ reference, customer: { ...customer, id: "maria" } })).payUrl);
  await order("first");
  await page.check("#save");
  await page.click("#pay");
  await payAtBankart(page, bankartCards.mastercard);
  await page.waitForURL(shop.returnUrl);

  await order("second");
  await page.getByRole("radio", { name: /4444/ }).check();
  await page.click("#pay");
  await page.waitForURL(shop.returnUrl);
  expect([shop.books(), shop.storedCards().length]).toEqual([["sale 4990", "sale 4990"], 1]);

  await order("third");
  await page.click("[name=remove]");
  await page.waitForSelector("[name=remove]", { state: "detached" });
  expect(shop.storedCards()).toEqual([]);
});
