import { launchBrowser } from "@stotinka/testing";
import type { Browser, Page } from "playwright-core";
import { beforeAll, describe, expect, it, type TestContext } from "vitest";
import { startDemo, type RunningDemo } from "./running-demo.ts";
import { checkOut, payAtBank, readOrder } from "./shopper.ts";

export interface Journeys {
  /** The name that `npm start` knows it by. */
  demo: string;
  /** Whether it also takes bank transfers. */
  transfers?: boolean;
  admin?: {
    /** On the page that the printed address opens. */
    logIn(page: Page, email: string, password: string): Promise<void>;
    /** Gives the text that shows this order as paid. */
    findOrder(page: Page, orderNumber: string): Promise<string>;
    /** What else a merchant does there once logged in, by the test's name. */
    journeys?: Record<string, (page: Page, printed: { shopUrl: string; email: string }) => Promise<void>>;
  };
}

// Several shoppers share two cores with another booted store.
const PATIENCE_MS = 90_000;

const PLACED = { number: expect.stringMatching(/^#\w+$/), payment: "Paid" };

/** What every demo must do in a real browser, using only what it prints. */
export function describeJourneys({ demo, transfers, admin }: Journeys) {
  describe(`npm start -- ${demo}`, () => {
    let running: RunningDemo;
    let browser: Browser;

    beforeAll(async () => {
      running = await startDemo(demo);
      return () => running.stop();
    });
    beforeAll(async () => {
      browser = await launchBrowser();
      return () => browser.close();
    });

    function printed(label: string): string {
      const value = new RegExp(`^ *${label}: +(.+)$`, "m").exec(running.npm.output())?.[1];
      if (value === undefined) throw new Error(`The demo printed no "${label}:" line:\n${running.npm.output()}`);
      return value;
    }

    /** A tab in a browser profile of its own. The test fails if the profile asks anything but loopback. */
    async function openTab({ onTestFinished, onTestFailed }: TestContext, width = 1280): Promise<Page> {
      const profile = await browser.newContext({ viewport: { width, height: 800 } });
      profile.setDefaultTimeout(PATIENCE_MS);
      const hosts = new Set<string>();
      profile.on("request", (request) => {
        if (request.url().startsWith("http")) hosts.add(new URL(request.url()).hostname);
      });
      let lastSeen: string[] = [];
      onTestFinished(async () => {
        lastSeen = await Promise.all(
          profile.pages().map(async (tab) => `${tab.url()}\n${await tab.innerText("body")}`),
        );
        await profile.close();
        expect([...hosts]).toEqual(["127.0.0.1"]);
      });
      onTestFailed(() => {
        console.error([...lastSeen, running.npm.output()].join("\n\n"));
      });
      return profile.newPage();
    }

    it.concurrent("a shopper with a Cyrillic name buys, pays and lands on the order", async (test) => {
      const page = await openTab(test);
      await checkOut(page, printed("Shop"), "Желязка Щърбанова", ["Rose water", "Troyan jug"]);
      await payAtBank(page, printed("Card that pays"));

      expect(await readOrder(page)).toEqual({ ...PLACED, customer: "Желязка Щърбанова", total: "€54.90" });
      expect(await page.getByRole("link", { name: "Cart" }).innerText()).toMatch(/^Cart\s+0$/);
    });

    it.concurrent("a shopper on a phone is declined, tries again and pays", async (test) => {
      const page = await openTab(test, 360);
      await checkOut(page, printed("Shop"), "Ivan Georgiev", ["Wool socks"]);
      await payAtBank(page, printed("Card that is declined"));
      await page.locator("#try-again").click();
      await payAtBank(page, printed("Card that pays"));

      expect(await readOrder(page)).toEqual({ ...PLACED, customer: "Ivan Georgiev", total: "€24.00" });
      expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
    });

    it.concurrent("a shopper pays and closes the tab, and the order still appears", async (test) => {
      const closed = await openTab(test);
      const visited: string[] = [];
      closed.on("request", (request) => visited.push(request.url()));
      await checkOut(closed, printed("Shop"), "Елена Димова", ["Linden honey"]);
      await payAtBank(closed, printed("Card that pays"), "lose_return");
      await closed.locator("#lost").waitFor();
      await closed.close();
      expect(visited.filter((url) => url.includes("/return/card"))).toEqual([]);

      const page = await closed.context().newPage();
      const order = page.getByRole("link", { name: /^Order #/ });
      const countOrders = () => page.goto(`${printed("Shop")}/orders`).then(() => order.count());
      await test.expect.poll(countOrders, { interval: 3_000, timeout: 120_000 }).toBe(1);
      await order.click();

      expect(await readOrder(page)).toEqual({ ...PLACED, customer: "Елена Димова", total: "€9.50" });
    });

    if (transfers) {
      it.concurrent("a shopper pays by bank and lands on the order", async (test) => {
        const page = await openTab(test);
        await checkOut(page, printed("Shop"), "Петя Иванова", ["Wool socks"], "Pay by bank");
        await page.locator("#approve").click();
        expect(await readOrder(page)).toEqual({ ...PLACED, customer: "Петя Иванова", total: "€24.00" });
      });

      it.concurrent("a shopper makes an ordinary transfer, and the waiting order turns paid", async (test) => {
        const page = await openTab(test, 360);
        await checkOut(page, printed("Shop"), "Тодор Христов", ["Linden honey"], "Bank transfer");
        const [iban, reference] = [
          await page.locator("#iban").innerText(),
          await page.locator("#reference").innerText(),
        ];
        await page.locator("#confirm").click();
        await page.locator("#continue").click();
        expect(await readOrder(page)).toMatchObject({ ...PLACED, payment: "Transfer under way" });

        const bank = await page.context().newPage();
        await bank.goto(printed("Your bank, for transfers"));
        await bank.locator("[name=iban]").fill(iban);
        await bank.locator("[name=amount]").fill("9.50");
        await bank.locator("[name=text]").fill(`за поръчка ${reference.toLowerCase()}`);
        await bank.locator("#send").click();
        const state = () => page.reload().then(() => page.locator("#payment-state").innerText());
        await test.expect.poll(state, { interval: 3_000, timeout: 120_000 }).toBe("Paid");
      });
    }

    if (admin) {
      // Not a shopper's tab: a platform's admin may ask other hosts for pictures, which the browser refuses.
      const openAdmin = async ({ onTestFinished }: TestContext) => {
        const page = await browser.newPage();
        page.setDefaultTimeout(PATIENCE_MS);
        onTestFinished(() => page.close());
        await page.goto(printed("Admin"));
        await admin.logIn(page, printed("E-mail"), printed("Password"));
        return page;
      };

      it.concurrent("the printed login opens the admin, which shows a paid order", async (test) => {
        const page = await openTab(test);
        await checkOut(page, printed("Shop"), "Стоян Колев", ["Coffee pot"]);
        await payAtBank(page, printed("Card that pays"));
        const { number } = await readOrder(page);

        expect(await admin.findOrder(await openAdmin(test), number.slice(1))).toContain("28.50");
      });

      for (const [name, journey] of Object.entries(admin.journeys ?? {})) {
        it.concurrent(name, async (test) => {
          await journey(await openAdmin(test), { shopUrl: printed("Shop"), email: printed("E-mail") });
        });
      }
    }

    it("Ctrl-C leaves no process and no file", async () => {
      expect(await running.traces()).toContainEqual(expect.stringMatching(/^stotinka-demo-/));
      running.pressCtrlC();
      await expect.poll(() => running.traces(), { interval: 250 }).toEqual([]);
      expect(running.npm.output()).toContain("Stopped.");
    });
  });
}
