import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launchBrowser } from "../../../testing/src/index.ts";
import { useComfinoShops } from "../support/comfino-shop.ts";

const open = useComfinoShops();
let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

/** A shopper who has picked an offer on our page, and is now on Comfino's. */
async function pick(offer: string) {
  const shop = await open({ gateway: { choices: true } });
  const page = await browser.newPage({ viewport: { width: 375, height: 740 } });
  onTestFinished(() => page.close());
  const payment = await shop.start();
  await page.goto(payment.payUrl);
  const menu = await page.innerText("main");
  await page.check(`[name=offer][value="${offer}"]`);
  await page.click("#pay");
  await page.waitForSelector("#decline");
  return { shop, page, payment, menu };
}

test("a shopper picks an offer, gets the loan and is back at the shop", async () => {
  const { shop, page, payment, menu } = await pick("CONVENIENT_INSTALLMENTS:12");
  for (const text of ["Niskie raty", "137.52", "19.56", "Przykład reprezentatywny"]) expect(menu).toContain(text);
  expect(await page.innerText("main")).toContain("Niskie raty: 12 × 137.52 PLN");
  await page.click("#pay");
  await page.waitForURL(shop.returnUrl);
  expect([await shop.status(payment), shop.books()]).toEqual(["paid", ["sale 150000"]]);
});

test("a shopper who is rejected is told so, and can pick again", async () => {
  const { shop, page, payment } = await pick("PAY_LATER:1");
  await page.click("#decline");
  await page.getByText("The loan application was not approved.").waitFor();
  expect([await shop.status(payment), shop.books()]).toEqual(["open", []]);
  await page.getByRole("link", { name: /try again/i }).click();
  await page.waitForSelector("[name=offer]");
});
