import { describe, expect, test, vi } from "vitest";
import type { Offer } from "../../src/model/choices.ts";
import { FAILED, openScriptedShop, PENDING, SUCCEEDED } from "../support/scripted-shop.ts";
import { DAY, MINUTE, states, submit, times, visit } from "../support/shop.ts";

const OFFER: Offer = {
  type: "LOAN",
  name: "<b>Loan</b>",
  term: 10,
  instalment: 550,
  total: 5500,
  apr: 23.84,
  example: null,
};

describe("the page of choices", () => {
  const open = () => openScriptedShop({}, { choices: () => Promise.resolve({ instalments: [3, 6] }) });

  test("starts nothing until the shopper has chosen, and keeps the count for the receipt", async () => {
    const shop = await open();
    const payment = await shop.start();
    expect((await visit(payment.payUrl)).text).toContain("6 instalments of about 8.32 EUR");
    expect(shop.begun).toEqual([]);
    expect((await submit(payment.payUrl, { instalments: "6" })).status).toBe(303);
    expect(shop.begun[0]?.choice.instalments).toBe(6);
    expect((await shop.read(payment)).operations).toMatchObject([{ instalments: 6 }]);
  });

  test.each([{ instalments: "12" }, { instalments: "3.5" }, { instalments: "x" }, { card: "card_1" }])(
    "refuses %o, which was not on offer",
    async (form) => {
      const shop = await open();
      expect((await submit((await shop.start()).payUrl, form)).status).toBe(400);
      expect(shop.begun).toEqual([]);
    },
  );

  test("reuses a link only for the same choice", async () => {
    const shop = await open();
    const { payUrl } = await shop.start();
    const links = [];
    for (const instalments of ["3", "3", "6"]) links.push((await submit(payUrl, { instalments })).location);
    expect([links[0] === links[1], links[1] === links[2]]).toEqual([true, false]);
  });

  test("shows offers as text with their rate, and says when there is none", async () => {
    const choices = ({ amount }: { amount: number }) => Promise.resolve({ offers: amount > 1000 ? [OFFER] : [] });
    const shop = await openScriptedShop({}, { choices });
    const { payUrl } = await shop.start();
    expect((await visit(payUrl)).text).toMatch(/10 months × 5\.50 EUR[^]*&lt;b&gt;Loan[^]*APR 23\.84 %/);
    expect((await submit(payUrl, { offer: "LOAN:12" })).status).toBe(400);
    const small = await shop.start({ reference: "small", amount: 500 });
    expect((await submit(small.payUrl, {})).title).toBe("There is no offer for this amount");
    expect(shop.begun).toEqual([]);
  });

  test("serves a gateway's own page apart from the shop's origin", async () => {
    const shop = await openScriptedShop({}, { begin: () => Promise.resolve({ type: "html", html: "<p>3-D Secure" }) });
    const { text, headers } = await visit((await shop.start()).payUrl);
    expect(text).toBe("<p>3-D Secure");
    expect(headers.get("content-security-policy")).toMatch(/^sandbox (?!.*allow-same-origin)/);
  });
});

describe("offers for product pages", () => {
  test("asks the gateway once for many pages, and again after ten minutes", async () => {
    const offers = vi.fn(() => Promise.resolve([OFFER]));
    const shop = await openScriptedShop({}, { offers });
    const url = `${shop.publicUrl}/offers/card?amount=5000&currency=PLN`;
    for (const { text } of await times(5, () => visit(url))) expect(JSON.parse(text)).toEqual({ offers: [OFFER] });
    expect(offers).toHaveBeenCalledTimes(1);
    shop.clock.advance(10 * MINUTE);
    await visit(url);
    expect(offers).toHaveBeenCalledTimes(2);
  });

  test("refuses bad amounts and a flood of new ones, and outlasts a lender that is down", async () => {
    const offers = vi.fn(() => Promise.reject(new Error("down")));
    const shop = await openScriptedShop({}, { offers });
    const status = async (amount: string | number, account = "card") =>
      (await visit(`${shop.publicUrl}/offers/${account}?amount=${amount}&currency=PLN`)).status;
    expect([await status("49.90"), await status(0), await status(1, "other")]).toEqual([400, 400, 404]);
    const statuses = await times(125, (index) => status(index + 1));
    expect([503, 429].map((code) => statuses.filter((each) => each === code).length)).toEqual([120, 5]);
    expect(offers).toHaveBeenCalledTimes(120);
  });
});

describe("an attempt that nobody wants any more", () => {
  async function open(outcome = FAILED) {
    const withdraw = vi.fn(() => Promise.resolve(outcome));
    const shop = await openScriptedShop({}, { withdraw, choices: () => Promise.resolve({ instalments: [3] }) });
    const payment = await shop.start();
    await submit(payment.payUrl, {});
    return { ...shop, withdraw, payment };
  }

  test("is withdrawn at once after a cancellation, and not before", async () => {
    const shop = await open();
    await shop.after(MINUTE);
    expect(shop.withdraw).not.toHaveBeenCalled();
    await shop.payments.cancel(shop.payment.id);
    await shop.after(0);
    expect(states(await shop.read(shop.payment))).toEqual(["sale failed"]);
  });

  test("is withdrawn when the shopper chooses again, and when the payment expires", async () => {
    const shop = await open();
    await submit(shop.payment.payUrl, { instalments: "3" });
    await shop.after(0);
    expect(states(await shop.read(shop.payment))).toEqual(["sale failed", "sale pending"]);
    await shop.after(DAY);
    expect(states(await shop.read(shop.payment))).toEqual(["sale failed", "sale failed"]);
  });

  test("is left alone past the expiry while a lender is deciding", async () => {
    const shop = await open();
    shop.script.ask = () => ({ ...PENDING, stage: "processing" });
    await shop.after(MINUTE);
    await shop.after(2 * DAY);
    expect(shop.withdraw).not.toHaveBeenCalled();
  });

  test("goes before a person if it had already been paid", async () => {
    const shop = await open(SUCCEEDED);
    await shop.payments.cancel(shop.payment.id);
    await shop.after(0);
    expect(await shop.reviews(shop.payment)).toEqual(["paid_after_cancel"]);
  });
});
