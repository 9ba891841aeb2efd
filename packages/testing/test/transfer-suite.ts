import type { Sandbox } from "@stotinka/sandbox";
import type { Browser, Page } from "playwright-core";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { launchBrowser } from "../src/index.ts";
import type { Checkout, PlatformDriver } from "./platform-suite.ts";

/** What a platform adds for the scenarios in which the order comes before its money. */
export interface TransferDriver<Own extends Checkout> extends Pick<
  PlatformDriver<Own>,
  "sandbox" | "ledger" | "orders" | "advance" | "refund" | "cancel"
> {
  /** The shop's account in the sandbox. */
  iban: string;
  checkOut(options: { capture: "automatic"; account: "bank" | "transfer" }): Promise<Own>;
  orderState(checkout: Own): Promise<"none" | "awaiting" | "paid" | "released" | "several">;
  /** Tries, as the shopper, to add to the cart. */
  isEditable(checkout: Own): Promise<boolean>;
  /** The link that the platform gives an admin for a refund that waits at the bank. */
  approvalUrl(checkout: Own): Promise<string | null>;
}

/** Options for the accounts `bank` and `transfer`, as JSON that a spawned store can take. */
export async function transferAccounts({ infopay }: Sandbox) {
  const shop = await infopay.addShop();
  const { baseUrl, uniqueId, accessToken, iban, numberSeriesId } = infopay.addCompany({ iban: shop.iban, syncMs: 0 });
  const erp = { baseUrl, uniqueId, accessToken };
  const invoice = { seriesId: numberSeriesId, firstNumber: 1, vatRate: 9, fallbackTaxId: "999999999" };
  return {
    bank: { ...shop, environment: "test", erp },
    transfer: { environment: "test", iban, beneficiary: "Shop Ltd", erp, invoice },
  };
}

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

/** Pay by bank and the ordinary transfer, with the shopper in a real browser. */
export function transferSuite<Own extends Checkout>(getDriver: () => TransferDriver<Own>) {
  let browser: Browser;

  /** Opens the pay link. The shop's own pages are not served here, so the way ends at our redirect to them. */
  async function begin(account: "bank" | "transfer") {
    const driver = getDriver();
    const checkout = await driver.checkOut({ capture: "automatic", account });
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    page.setDefaultTimeout(60_000);
    await page.goto(checkout.payUrl);
    return { driver, checkout, page, bank: driver.sandbox.infopay };
  }

  /** Presses a button of the bank's page, and gives our answer to the shopper's return. */
  async function returnBy(page: Page, button: string) {
    const returned = page.waitForResponse((response) => response.url().includes("/return/"));
    await page.locator(button).click();
    return (await returned).status();
  }

  async function confirmTransfer(page: Page) {
    const reference = await page.locator("#reference").innerText();
    await page.locator("#confirm").click();
    await page.locator("#continue").waitFor();
    return reference;
  }

  /** Lets time pass in steps, as the job would see it, and then waits for the platform to follow the ledger. */
  async function after(ms: number, checkout: Own, expected: { status: unknown; order: string; reviews?: unknown }) {
    const driver = getDriver();
    for (let left = ms; left > 0; left -= 12 * HOUR) await driver.advance(Math.min(left, 12 * HOUR));
    const look = async () => {
      // Fetching a statement takes the job more than one pass.
      await driver.advance(ms === 0 ? 0 : 30_000);
      const { status, reviews } = await driver.ledger(checkout);
      return { status, reviews: reviews.map(({ code }) => code), order: await driver.orderState(checkout) };
    };
    await expect.poll(look, { interval: 300 }).toEqual({ reviews: [], ...expected });
  }

  async function expectPaid(checkout: Own, refunded = 0) {
    const expected = [{ payments: 1, held: 0, captured: checkout.amount, refunded }];
    await expect
      .poll(() =>
        getDriver()
          .advance(0)
          .then(() => getDriver().orders(checkout)),
      )
      .toEqual(expected);
  }

  const AWAITING = { status: "processing", order: "awaiting" };
  const PAID = { status: "paid", order: "paid" };
  const RELEASED = { status: "cancelled", order: "released" };
  const STRAY = { status: "paid", order: "released", reviews: expect.arrayContaining(["order_refused"]) };

  describe("in a browser", () => {
    beforeAll(async () => {
      browser = await launchBrowser();
      return () => browser.close();
    });

    describe("a shopper who pays by bank", () => {
      test("pays at once, and is refunded once the merchant approves it at the bank", async () => {
        const { driver, checkout, page, bank } = await begin("bank");
        expect(await returnBy(page, "#approve")).toBe(303);
        await after(0, checkout, PAID);

        // The payer's IBAN is known once the credit is on the statement.
        await after(12 * HOUR, checkout, PAID);
        const sentBefore = bank.books().moneyOut.length;
        await driver.refund(checkout, 500);
        await expect.poll(() => driver.approvalUrl(checkout)).toBeTruthy();
        await expectPaid(checkout);
        await page.goto((await driver.approvalUrl(checkout)) ?? "");
        await page.locator("#approve").click();
        await page.locator("#outcome").waitFor();
        await driver.advance(HOUR);
        await expectPaid(checkout, 500);
        expect(bank.books().moneyOut.slice(sentBefore)).toMatchObject([{ amount: 500 }]);
      });

      test("has an order that cannot be edited, and is paid two days later", async () => {
        const { driver, checkout, page } = await begin("bank");
        await returnBy(page, "#approve-later");
        await after(0, checkout, AWAITING);
        expect(await driver.isEditable(checkout)).toBe(false);
        await after(DAY, checkout, AWAITING);
        await after(1.5 * DAY, checkout, PAID);
        await expectPaid(checkout);
      });

      test("rejects it at the bank, and may try again", async () => {
        const { checkout, page } = await begin("bank");
        await returnBy(page, "#reject");
        await after(0, checkout, { status: "open", order: "none" });
        await page.locator("#try-again").click();
        await returnBy(page, "#approve");
        await after(0, checkout, PAID);
      });

      test("has the transfer rejected on its way, which releases the order", async () => {
        const { checkout, page, bank } = await begin("bank");
        const link = page.url();
        await returnBy(page, "#approve-later");
        await after(0, checkout, AWAITING);
        bank.reject(link);
        await after(2 * HOUR, checkout, RELEASED);
      });

      test("lets the link expire, and no order is made", async () => {
        const { driver, checkout, page } = await begin("bank");
        await page.locator("#approve").waitFor();
        await after(1.5 * DAY, checkout, { status: "expired", order: "none" });
        expect((await driver.ledger(checkout)).operations).toMatchObject([{ state: "failed" }]);
      });

      test("pays after the shop has cancelled, and a person sees the money", async () => {
        const { driver, checkout, page } = await begin("bank");
        await returnBy(page, "#approve-later");
        await after(0, checkout, AWAITING);
        await driver.cancel(checkout);
        await after(0, checkout, RELEASED);
        await after(2.5 * DAY, checkout, STRAY);
      });
    });

    describe("a shopper who makes an ordinary transfer", () => {
      test("has an order at once, which is paid and invoiced when the statement shows the money", async () => {
        const { driver, checkout, page, bank } = await begin("transfer");
        await after(0, checkout, { status: "open", order: "none" });
        const reference = await confirmTransfer(page);
        await after(0, checkout, AWAITING);
        expect(await driver.isEditable(checkout)).toBe(false);
        await after(2 * DAY, checkout, AWAITING);

        const issuedBefore = bank.books().invoices.length;
        bank.credit({ iban: driver.iban, amount: checkout.amount, text: `поръчка ${reference.toLowerCase()}` });
        await after(12 * HOUR, checkout, PAID);
        await expectPaid(checkout);
        const invoice = () => driver.advance(0).then(async () => (await driver.ledger(checkout)).invoice?.state);
        await expect.poll(invoice).toBe("issued");
        expect(bank.books().invoices.slice(issuedBefore)).toHaveLength(1);
        // The platform's own lines carry 20%. The account's 9% would show if they had not been passed on.
        const sent = bank.requests().findLast(({ call }) => call === "erp.createInvoice")?.body;
        expect(JSON.stringify(sent)).toMatch(/percentage\\?":\s*\\?"?20\b/i);
      });

      test("never sends it, which releases the order; money after that is for a person", async () => {
        const { driver, checkout, page, bank } = await begin("transfer");
        const text = await confirmTransfer(page);
        await after(0, checkout, AWAITING);
        await after(8 * DAY, checkout, RELEASED);
        bank.credit({ iban: driver.iban, amount: checkout.amount, text });
        await after(2 * DAY, checkout, { ...STRAY, reviews: expect.arrayContaining(["paid_after_cancel"]) });
      });

      test("sends too little, and the order waits for a person", async () => {
        const { driver, checkout, page, bank } = await begin("transfer");
        bank.credit({ iban: driver.iban, amount: checkout.amount - 100, text: await confirmTransfer(page) });
        await after(12 * HOUR, checkout, {
          status: expect.any(String),
          order: "awaiting",
          reviews: ["amount_mismatch"],
        });
      });
    });
  });
}
