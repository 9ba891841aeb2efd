import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { launchBrowser } from "@stotinka/testing";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { boricaCards } from "../src/index.ts";
import { Merchant, outcome, type Fields } from "./merchant.ts";

const shop = new Merchant();
let browser: Browser;

beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

/** Takes a phone from a small shop to the card page. `returns` fills with what is posted back to that shop. */
async function checkOut(form = shop.form({ LANG: "EN" }), javaScriptEnabled = true) {
  const returns: Fields[] = [];
  const inputs = Object.entries(form).map(([name, value]) => `<input type="hidden" name="${name}" value='${value}'>`);
  const server = createServer((request, response) => {
    if (request.method !== "POST") {
      response.setHeader("content-type", "text/html; charset=utf-8");
      response.end(
        `<form method="post" action="${shop.bank.gatewayUrl}"><button>Buy</button>${inputs.join("")}</form>`,
      );
      return;
    }
    void text(request).then((body) => {
      returns.push(Object.fromEntries(new URLSearchParams(body)));
      response.writeHead(303, { location: "/thanks" }).end();
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const address = server.address();
  const origin = `http://127.0.0.1:${typeof address === "object" && address ? address.port : 0}`;
  shop.register({ backref: `${origin}/return` });

  const context = await browser.newContext({ javaScriptEnabled, viewport: { width: 320, height: 640 } });
  onTestFinished(async () => {
    await context.close();
    server.close();
  });
  const page = await context.newPage();
  const complaints: string[] = [];
  page.on("console", (message) => complaints.push(message.text()));
  await page.goto(origin);
  await page.click("button");
  await page.waitForSelector("#pay");
  return { page, returns, complaints };
}

async function enterCard(page: Page, card: string = boricaCards.visa) {
  await page.getByLabel("Card number").fill(card);
  await page.getByLabel("Expiry").fill("12/35");
  await page.getByLabel("CVC").fill("123");
  await page.click("#pay");
}

async function confirm(page: Page) {
  await page.fill("[name=code]", "111111");
  await page.click("#confirm");
}

async function expectMarkedAndNarrow(page: Page, warning: string) {
  expect(await page.getByRole("banner").innerText()).toContain(warning);
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(320);
}

test("a shopper picks a test card, in Bulgarian by default, and is back in the shop", async () => {
  const { page, returns, complaints } = await checkOut(shop.form({ MERCH_NAME: "Щ".repeat(80) }));
  await expectMarkedAndNarrow(page, "Не въвеждайте истинска карта");
  await page.getByRole("button", { name: "5100 7899 9999 9895" }).click();
  await page.click("#pay");
  await page.waitForSelector("#confirm");
  await expectMarkedAndNarrow(page, "Не въвеждайте истинска карта");
  await confirm(page);
  await page.waitForURL("**/thanks");
  expect(returns.map((reply) => shop.verified(reply))).toMatchObject([{ RC: "00", CARD: "5100XXXXXXXX9895" }]);
  expect(shop.books()).toEqual(["sale 4990"]);
  expect(complaints).toEqual([]);
});

test("a shopper without scripts returns with the button", async () => {
  const { page, returns } = await checkOut(shop.form({ LANG: "EN", AMOUNT: "1234.56" }), false);
  await enterCard(page);
  await confirm(page);
  await page.click("#continue");
  await page.waitForURL("**/thanks");
  expect(returns).toMatchObject([{ RC: "00", CARDHOLDERINFO: expect.stringContaining("<your bank> &") }]);
});

test("a shopper cancels with the card left empty", async () => {
  const { page, returns } = await checkOut();
  await page.click("#cancel");
  await page.waitForURL("**/thanks");
  expect(returns.map(outcome)).toEqual(["3 -25"]);
});

test("the shop's texts are shown as text", async () => {
  const { page } = await checkOut(shop.form({ DESC: '<b>Tea</b> & "cake"', MERCH_NAME: "<i>Shop</i>" }));
  expect(await page.locator("dd").allInnerTexts()).toEqual(
    expect.arrayContaining(['<b>Tea</b> & "cake"', "<i>Shop</i>"]),
  );
});

test("a card that is no test card is turned away, and is neither shown nor logged", async () => {
  const { page } = await checkOut();
  await page.selectOption("[name=fault]", "lose_return");
  await enterCard(page, "4111111111111111");
  expect(await page.getByRole("alert").innerText()).toContain("not one of the test cards");
  expect((await page.content()) + JSON.stringify(shop.bank.requests())).not.toContain("4111111111111111");
  expect(await page.inputValue("[name=card]")).toBe("");
  expect(await page.inputValue("[name=fault]")).toBe("lose_return");
});

test.each(["picked", "injected"])("a lost return, %s, charges the card and tells the shop nothing", async (how) => {
  const { page, returns } = await checkOut();
  if (how === "picked") await page.selectOption("[name=fault]", "lose_return");
  else shop.bank.inject({ fault: "lose_return" });
  await enterCard(page);
  await confirm(page);
  await page.waitForSelector("#lost");
  await expectMarkedAndNarrow(page, "Do not enter a real card");
  expect(await page.locator("form, script").count()).toBe(0);
  expect(returns).toEqual([]);
  expect(shop.books()).toEqual(["sale 4990"]);
});

test("a double return reaches the shop twice", async () => {
  const { page, returns } = await checkOut();
  await page.selectOption("[name=fault]", "double_return");
  await enterCard(page);
  await confirm(page);
  await page.waitForURL("**/thanks");
  expect(returns.map(outcome)).toEqual(["0 00", "0 00"]);
  expect(returns[1]).toEqual(returns[0]);
});

test("a late return reaches the shop after the delay", async () => {
  const { page, returns } = await checkOut();
  shop.bank.inject({ fault: "late_return", delayMs: 2000 });
  await enterCard(page);
  await page.waitForSelector("#confirm");
  const started = performance.now();
  await confirm(page);
  await page.waitForURL("**/thanks");
  expect(performance.now() - started).toBeGreaterThan(2000);
  expect(returns.map(outcome)).toEqual(["0 00"]);
});

test("a page from before a restart says to start again", async () => {
  const body = new URLSearchParams({ visit: "gone", code: "111111" });
  const response = await fetch(`${shop.sandbox.url}/borica/page`, { method: "POST", body });
  expect(response.status).toBe(404);
  expect(await response.text()).toContain("Start again from the shop");
});
