import jsQR from "jsqr";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launchBrowser } from "../../../testing/src/index.ts";
import { useInfopayShops } from "../support/infopay-shop.ts";
import { visit } from "../support/shop.ts";

const open = useInfopayShops();
let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

/** Paints the page's code, and reads it with a decoder that shares nothing with the encoder. */
function scan(page: string) {
  const scale = 4;
  const side = Number(/viewBox="0 0 (\d+)/.exec(page)?.[1]) * scale;
  const pixels = new Uint8ClampedArray(side * side * 4).fill(255);
  for (const [, x, y] of page.matchAll(/M(\d+) (\d+)h1v1h-1z/g)) {
    for (let row = 0; row < scale; row++) {
      const start = ((Number(y) * scale + row) * side + Number(x) * scale) * 4;
      pixels.fill(0, start, start + scale * 4);
    }
  }
  return jsQR(pixels, side, side);
}

test.each([
  { beneficiary: "Пример <b> ЕООД", bic: undefined },
  { beneficiary: "Щ".repeat(70), bic: "BNBGBGSD" },
])("shows a QR code as EPC069-12 lays it out, for $beneficiary", async (transfer) => {
  const shop = await open({ transfer });
  const payment = await shop.instructed({}, false);
  const { text, headers } = await visit(payment.payUrl);
  const code = scan(text);
  const head = ["BCD", "002", "1", "SCT", transfer.bic ?? "", transfer.beneficiary];
  expect(code?.data.split("\n")).toEqual([...head, shop.iban, "EUR49.90", "", "", payment.text]);
  expect(code?.version).toBeLessThanOrEqual(13);
  expect(text).not.toContain("<b>");
  expect(headers.get("content-security-policy")).toMatch(/^default-src 'none'; style-src '[^']+'; form-action 'self';/);
});

test.each([
  { locale: "bg", button: "Ще направя превода", title: "Очакваме вашия превод", amount: "49,90 EUR" },
  { locale: "en", button: "I will make the transfer", title: "Waiting for your transfer", amount: "49.90 EUR" },
])("lets a shopper confirm on a phone without scripts, in $locale", async ({ locale, button, title, amount }) => {
  const shop = await open();
  const page = await browser.newPage({ javaScriptEnabled: false, viewport: { width: 320, height: 640 } });
  onTestFinished(() => page.close());
  const payment = await shop.start({ account: "transfer", locale });
  await page.goto(payment.payUrl);
  expect([await page.textContent("#iban"), await page.textContent("#amount")]).toEqual([shop.iban, amount]);
  expect((await page.locator("main").boundingBox())?.width).toBeLessThan(320);
  expect(await page.getByRole("img", { name: /QR/ }).count()).toBe(1);
  const reference = await page.textContent("#reference");
  await page.getByRole("button", { name: button }).click();
  await page.getByRole("heading", { name: title }).waitFor();
  expect([await page.textContent("#reference"), shop.heard()]).toEqual([reference, ["processing"]]);
  expect(await page.getAttribute("#continue", "href")).toBe(shop.returnUrl);
});
