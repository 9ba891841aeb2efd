import { describe, expect, test, vi } from "vitest";
import { boricaCards } from "../src/index.ts";
import { DAY, Merchant, MINUTE, outcome } from "./merchant.ts";

const shop = new Merchant();

describe("a shopper", () => {
  test("pays, and the sale is in the books", async () => {
    const form = shop.form({ ORDER: "000042" });
    const { url, fields } = await shop.bank.pay(form);
    expect(url).toBe(`${shop.sandbox.url}/shop?account=card`);
    expect(shop.verified(fields)).toMatchObject({
      ACTION: "0",
      RC: "00",
      TRTYPE: "1",
      AMOUNT: "49.90",
      CURRENCY: "EUR",
      NONCE: form.NONCE,
      APPROVAL: expect.stringMatching(/^\w{6}$/),
      RRN: expect.stringMatching(/^0\d{11}$/),
      INT_REF: expect.stringMatching(/^[0-9A-F]{16}$/),
      TIMESTAMP: "20260701090000",
      TRAN_DATE: "20260701120000",
      CARD: "4341XXXXXXXX0044",
      ECI: "05",
      CARDHOLDERINFO: "",
    });
    expect(shop.bank.movements().at(-1)).toEqual({
      terminal: shop.terminal,
      order: "000042",
      kind: "sale",
      amount: 4990,
      currency: "EUR",
      reference: "000042cart42",
      cardholderName: "MARIA PETROVA",
      at: new Date("2026-07-01T09:00:00Z"),
    });
  });

  test.each([
    ["visa", "1.50", "0 00"],
    ["mastercard", "35.00", "0 00"],
    ["approved", "2.50", "0 00"],
    ["declined", "49.90", "2 04"],
    ["slow", "49.90", "2 13"],
    ["unavailable", "49.90", "2 91"],
    ["byAmount", "0.99", "0 00"],
    ["byAmount", "1.00", "2 01"],
    ["byAmount", "40.00", "2 01"],
    ["byAmount", "40.01", "0 00"],
    ["byAmount", "2.99", "2 04"],
    ["byAmount", "85.00", "2 05"],
    ["byAmount", "4.00", "2 13"],
    ["byAmount", "120.00", "2 30"],
    ["byAmount", "6.50", "2 91"],
    ["byAmount", "170.00", "2 96"],
    ["byAmount", "8.00", "3 -3"],
  ] as const)("with the %s card and %s gets %s", async (card, AMOUNT, expected) => {
    expect(outcome(await shop.pay(shop.form({ AMOUNT }), { card: boricaCards[card] }))).toBe(expected);
    expect(shop.books()).toHaveLength(expected === "0 00" ? 1 : 0);
  });

  test("can use a card until the end of its month", async () => {
    expect(outcome(await shop.pay(shop.form(), { expiry: "07/26" }))).toBe("0 00");
    expect(outcome(await shop.pay(shop.form(), { expiry: "06/26" }))).toBe("2 54");
  });

  test("cannot use any other card", async () => {
    await expect(shop.pay(shop.form(), { card: "4111111111111111" })).rejects.toThrow("boricaCards");
  });

  test("gets the issuer's message for 1234.56", async () => {
    expect((await shop.pay(shop.form({ AMOUNT: "1234.56" }))).CARDHOLDERINFO).toContain("<your bank>");
  });

  test("can be charged another amount", async () => {
    const sale = await shop.pay(shop.form(), { amount: 5 });
    expect([sale.AMOUNT, (await shop.status(sale)).AMOUNT]).toEqual(["0.05", "0.05"]);
    expect(shop.books()).toEqual(["sale 5"]);
  });

  test.each([
    [{ cancel: true }, "3 -25"],
    [{ code: "000000" }, "3 -19"],
  ])("who fails with %j can still pay inside the window", async (options, expected) => {
    const form = shop.form();
    expect(outcome(await shop.pay(form, options))).toBe(expected);
    expect(outcome(await shop.status(form))).toBe(expected);
    shop.wait(15 * MINUTE);
    expect(outcome(await shop.pay(form))).toBe("0 00");
    expect(outcome(await shop.status(form))).toBe("0 00");
    expect(shop.books()).toEqual(["sale 4990"]);
  });

  test("who cancelled cannot pay after the window", async () => {
    const form = shop.form();
    await shop.pay(form, { cancel: true });
    shop.wait(15 * MINUTE + 1000);
    expect(outcome(await shop.pay(form))).toBe("3 -20");
    expect(outcome(await shop.status(form))).toBe("3 -25");
  });

  test("has 15 minutes from reaching the card page", async () => {
    const [quick, idle] = [shop.form(), shop.form()];
    shop.wait(15 * MINUTE);
    await shop.bank.open(quick);
    await shop.bank.open(idle);
    shop.wait(15 * MINUTE);
    expect(outcome(await shop.pay(quick))).toBe("0 00");
    shop.wait(1000);
    expect(outcome(await shop.pay(idle))).toBe("3 -20");
    expect(outcome(await shop.status(idle))).toBe("3 -40");
  });

  test("is charged once for a form sent again", async () => {
    const form = shop.form();
    const { RRN } = await shop.pay(form);
    expect(await shop.pay(form)).toMatchObject({ ACTION: "1", RC: "00", RRN });
    expect(shop.books()).toEqual(["sale 4990"]);
  });

  test("is charged once from many tabs at a time", async () => {
    const form = shop.form();
    const replies = await Promise.all(Array.from({ length: 5 }, () => shop.pay(form)));
    expect(replies.filter(({ ACTION }) => ACTION === "0")).toHaveLength(1);
    expect(shop.books()).toEqual(["sale 4990"]);
  });

  test("cannot undo an issuer's decline with the same form", async () => {
    const form = shop.form();
    await shop.pay(form, { card: boricaCards.declined });
    expect(outcome(await shop.pay(form))).toBe("6 -32");
    expect(outcome(await shop.status(form))).toBe("2 04");
  });

  test.each([
    ["visa", "111111", "21 1A", "0 00"],
    ["mastercard", "111111", "21 65", "0 00"],
    ["mastercard", "000000", "21 65", "2 1A"],
  ] as const)("with %s, code %s and an amount in .65 goes from %s to %s", async (name, code, first, last) => {
    const form = shop.form({ AMOUNT: "10.65" });
    const card = boricaCards[name];
    await shop.bank.open(form, { card });
    expect(outcome(await shop.status(form))).toBe(first);
    expect(outcome(await shop.pay(form, { card, code }))).toBe(last);
  });

  test("goes on with the card that was entered", async () => {
    const form = shop.form();
    await shop.bank.open(form, { card: boricaCards.declined });
    expect(outcome(await shop.pay(form))).toBe("2 04");
  });

  test("waits for a slow issuer only when the terminal asks for it", async () => {
    shop.register({ slowIssuerMs: 2000 });
    const form = shop.form();
    const paying = shop.pay(form, { card: boricaCards.slow });
    await vi.waitFor(async () => {
      expect(outcome(await shop.status(form))).toBe("3 -31");
    });
    expect(await shop.arrive(form)).toBe("-17");
    expect(outcome(await paying)).toBe("2 13");
  });
});

describe("a status check", () => {
  test("that finds nothing echoes its own NONCE, with the fillers", async () => {
    const question = shop.statusForm(await shop.pay(), "12");
    const { NONCE } = question;
    expect(await shop.send(question)).toMatchObject({
      ACTION: "3",
      RC: "-24",
      AMOUNT: "",
      CURRENCY: "USD",
      INT_REF: "",
      NONCE,
      TRAN_TRTYPE: "12",
    });
  });

  test("of an open form gives the sale's NONCE, with the fillers", async () => {
    const form = shop.form();
    await shop.bank.open(form);
    expect(await shop.status(form)).toMatchObject({ RC: "-40", AMOUNT: "0.00", CURRENCY: "USD", NONCE: form.NONCE });
  });

  test("of a shopper who left at the one-time code ends as an open form", async () => {
    const form = shop.form();
    await shop.bank.open(form, { card: boricaCards.visa });
    expect(outcome(await shop.status(form))).toBe("3 -33");
    shop.wait(16 * MINUTE);
    expect(outcome(await shop.status(form))).toBe("3 -40");
  });

  test("reaches back 24 hours", async () => {
    const sale = await shop.pay();
    const { NONCE, RRN, INT_REF, AMOUNT } = sale;
    shop.wait(DAY - 1000);
    expect(await shop.status(sale)).toMatchObject({
      ACTION: "0",
      TRTYPE: "90",
      TIMESTAMP: "20260702085959",
      NONCE,
      RRN,
      INT_REF,
      AMOUNT,
    });
    shop.wait(1000);
    expect(outcome(await shop.status(sale))).toBe("3 -24");
  });
});
