import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { labelsFor } from "@stotinka/core/internal/office";
import { boricaCards } from "@stotinka/sandbox";
import { launchBrowser } from "@stotinka/testing";
import type { Browser, Page } from "playwright-core";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { checkOut, paidTwice, payAt } from "../../../packages/vendure-plugin/test/support/checkout.ts";
import { PASSWORD, addAdmin, addChannel } from "../../../packages/vendure-plugin/test/support/seed.ts";
import { type Shop, startShop } from "../../../packages/vendure-plugin/test/support/shop.ts";

const DAY = 86_400_000;
const PATIENCE = { timeout: 30_000 };

let shop: Shop;
let browser: Browser;
beforeAll(async () => {
  const own = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));
  shop = await startShop("better-sqlite3", { program: own("shop/server.ts"), modules: own("node_modules") });
  return shop.stop;
});
beforeAll(async () => {
  browser = await launchBrowser();
  return () => browser.close();
});

/** A channel, so that a test sees only its own payments, and a merchant who is signed in to it. */
async function openShop(language = "en", permissions = ["ReadOrder", "UpdateOrder"], code?: string) {
  const channel = await addChannel(shop.admin, shop.channelSettings, code);
  const admin = await addAdmin(shop.admin, permissions, channel);
  const { identifier } = await admin.call(`{ me { identifier } }`);
  const context = await browser.newContext({
    viewport: { width: 1280, height: 860 },
    baseURL: `${shop.url}/dashboard/`,
  });
  const settings = JSON.stringify({ displayLanguage: language, hasSeenOnboarding: true, theme: "light" });
  await context.addInitScript(`localStorage["vendure-user-settings"] ??= ${JSON.stringify(settings)}`);
  const page = await context.newPage();
  const crashes: string[] = [];
  page.on("pageerror", ({ message }) => crashes.push(message));
  onTestFinished(async () => {
    await context.close();
    expect(crashes).toEqual([]);
  });

  await page.goto("login");
  await page.locator("[name=username]").fill(identifier);
  await page.locator("[name=password]").fill(PASSWORD);
  await page.locator("[type=submit]").click();
  await page.waitForURL((url) => !url.pathname.includes("login"));
  return { page, channel, identifier };
}

/** Waits for the text. With SCREENSHOTS set to a folder, it saves a picture there too. */
async function sees(page: Page, text: string | RegExp, picture?: string) {
  await page.getByText(text).filter({ visible: true }).first().waitFor();
  const folder = process.env.SCREENSHOTS;
  if (!folder || !picture) return;
  mkdirSync(folder, { recursive: true });
  await page.screenshot({ path: join(folder, `${picture}.png`), animations: "disabled" });
}

describe.for(["en", "bg"])("a merchant whose dashboard is in %s", (language) => {
  const labels = labelsFor(language);
  const [sendBack, oneTry, twice] =
    language === "en" ? [/Send.* back/, /one try/i, /Paid twice/] : [/Върни/, /един.* опит/i, /два пъти/];

  it("finds a payment made twice, sends the second one back, and exports the month", async () => {
    const { page, channel, identifier } = await openShop(language, undefined, `shop-${language}`);
    const other = await checkOut(shop, { channel, price: 12_950 });
    await other.pay();
    const { cart } = await paidTwice(shop, { channel });
    const earlier = shop.bank.movements().length;

    await page.goto("orders");
    await page.getByRole("link", { name: `${labels.needsReview}: 1` }).click();
    await sees(page, twice, `${language}-reviews`);
    await page.getByRole("link", { name: labels.openPayment }).click();
    await sees(page, labels.messages, `${language}-paid-twice`);
    await page.getByRole("link", { name: cart.code }).click();
    await sees(page, "Stotinka");
    await page.getByRole("article").evaluate((panel) => panel.scrollIntoView({ block: "center" }));
    await sees(page, twice, `${language}-order`);
    await page.getByRole("button", { name: sendBack }).click();
    const dialog = page.getByRole("dialog");
    await dialog.getByText(oneTry).waitFor();
    await sees(page, oneTry, `${language}-send-back`);
    expect(shop.bank.movements().slice(earlier)).toEqual([]);
    await dialog.getByRole("button", { name: sendBack }).click();
    await page.getByRole("list", { name: labels.timeline }).getByText(identifier).first().waitFor();
    await page.getByRole("link", { name: `${labels.needsReview}: ` }).waitFor({ state: "detached" });
    expect(shop.bank.movements().slice(earlier)).toMatchObject([{ kind: "refund", amount: 2400 }]);
    expect((await cart.order()).payments).toMatchObject([{ state: "Settled", refunds: [] }]);

    await page.goto("stotinka/payments");
    await page.getByLabel(labels.period).selectOption("this_month");
    await page.waitForURL(/from=/);
    await sees(page, other.code, `${language}-payments`);
    const saved = async (button: string) => {
      const download = page.waitForEvent("download");
      await page.getByRole("button", { name: button }).click();
      expect((await download).suggestedFilename()).toMatch(/^payments_\d{4}-\d\d-01_/);
      return readFileSync(await (await download).path());
    };
    const [head, ...rows] = String(await saved(labels.exportCsv))
      .trim()
      .split("\n");
    expect(head).toContain(labels.refunded);
    expect(rows).toEqual([
      expect.stringMatching(new RegExp(`${cart.code}.*48[.,]00.*24[.,]00`)),
      expect.stringMatching(new RegExp(`${other.code}.*129[.,]50`)),
    ]);
    expect((await saved(labels.exportXlsx)).subarray(0, 2).toString()).toBe("PK");

    await page.getByRole("searchbox").fill("129,50");
    await page.getByRole("link", { name: cart.code }).waitFor({ state: "detached" });
    await page.getByRole("link", { name: other.code }).click();
    await page.getByText(labels.messages).click();
    await sees(page, oneTry, `${language}-payment`);
    await page.goBack();
    await expect.poll(() => page.getByRole("searchbox").inputValue(), PATIENCE).toBe("129,50");
  });

  it("is told when there is nothing to show, and when the server does not answer", async () => {
    const { page } = await openShop(language);
    for (const [path, text] of [
      ["payments", labels.noPayments],
      ["reviews", labels.noReviews],
      ["overview", labels.noDeclines],
    ] as const) {
      await page.route("**/admin-api/stotinka/**", (route) => route.abort());
      await page.goto(`stotinka/${path}`);
      await sees(page, labels.noAnswer, `${language}-${path}-error`);
      await page.unrouteAll();
      await page.getByRole("button", { name: labels.retry }).click();
      await sees(page, text, `${language}-${path}-empty`);
    }
    await page.getByRole("link", { name: labels.needsReview, exact: true }).click();
    await sees(page, labels.noReviews);
  });

  it("sees paid and failed by day, and that the job has not run", async () => {
    const { page, channel } = await openShop(language);
    for (const paid of [1, 3, 2]) {
      shop.advance(DAY);
      for (let count = 0; count < paid; count++) await (await checkOut(shop, { channel })).pay();
    }
    const declined = await checkOut(shop, { channel });
    await payAt(shop, (await declined.start()).payUrl, { card: boricaCards.declined });

    await page.goto("stotinka/overview");
    await sees(page, /144[.,]00/, `${language}-overview`);
    const bars = (kind: string) => page.locator(`rect.fill-${kind}:not([height="0"])`).count();
    expect([await bars("success"), await bars("destructive")]).toEqual([3, 1]);
    expect(await page.getByRole("alert").count()).toBe(1);
  });
});

it("captures and refunds on the order's page, which follows", async () => {
  const { page, channel } = await openShop();
  const cart = await checkOut(shop, { channel });
  await cart.pay("hold");
  await page.goto(`orders/${cart.id}`);
  const [panel, dialog] = [page.getByRole("article"), page.getByRole("dialog")];
  await panel.getByRole("button", { name: "Capture" }).click();
  await dialog.getByRole("button", { name: "Capture" }).click();
  await sees(page, /Payment settled/i);

  await panel.getByRole("button", { name: "Refund" }).click();
  await dialog.getByRole("textbox").fill("99");
  await dialog.getByRole("button", { name: "Refund" }).click();
  await sees(page, "more than is left", "en-refund-error");
  await dialog.getByRole("textbox").fill("3,50");
  await dialog.getByRole("textbox").press("Enter");
  await dialog.waitFor({ state: "detached" });
  expect(await cart.refunds()).toEqual(["Settled 350"]);
  await panel.getByRole("button", { name: "Refund" }).waitFor({ state: "detached" });
});

it("turns pages, and offers no action to an admin who may only read", async () => {
  const { page, channel } = await openShop("en", ["ReadOrder"]);
  const { cart } = await paidTwice(shop, { channel });
  const busy = await checkOut(shop, { channel });
  for (let count = 0; count < 25; count++) await busy.start(count % 2 ? "card" : "hold");

  await page.goto("stotinka/payments");
  await page.getByRole("button", { name: "Next" }).click();
  await page.getByRole("link", { name: cart.code }).click();
  await page.getByRole("region", { name: "Paid twice" }).waitFor();
  expect(await page.getByRole("article").getByRole("button").count()).toBe(0);
});
