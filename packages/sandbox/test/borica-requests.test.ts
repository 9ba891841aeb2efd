import { generateKeyPairSync } from "node:crypto";
import { describe, expect, test } from "vitest";
import { DAY, Merchant, mInfo, MINUTE, outcome, type Changes } from "./merchant.ts";

const shop = new Merchant();
const person = { cardholderName: "MARIA PETROVA", email: "maria@example.com" };

describe("a sale's form", () => {
  test.each(
    "TERMINAL TRTYPE AMOUNT CURRENCY ORDER DESC MERCHANT MERCH_NAME ADDENDUM AD.CUST_BOR_ORDER_ID TIMESTAMP M_INFO NONCE P_SIGN".split(
      " ",
    ),
  )("is refused without %s", async (name) => {
    expect(await shop.arrive(shop.form({ [name]: undefined }))).toBe("-1");
  });

  test.each<[Changes, string]>([
    [{ TERMINAL: "V180" }, "-2"],
    [{ TERMINAL: "V9999999" }, "-17"],
    [{ TRTYPE: "2" }, "-2"],
    [{ AMOUNT: "4990" }, "-10"],
    [{ AMOUNT: "49.9" }, "-10"],
    [{ AMOUNT: "49,90" }, "-10"],
    [{ AMOUNT: "0.00" }, "-10"],
    [{ AMOUNT: "1234567890.00" }, "-10"],
    [{ CURRENCY: "978" }, "-11"],
    [{ CURRENCY: "USD" }, "-11"],
    [{ ORDER: "12345" }, "-2"],
    [{ ORDER: "1234567" }, "-2"],
    [{ DESC: "я".repeat(25) + "a" }, "-2"],
    [{ DESC: "two\nlines" }, "-2"],
    [{ MERCHANT: "1600000002" }, "-12"],
    [{ MERCH_NAME: "a".repeat(81) }, "-27"],
    [{ MERCH_URL: "a".repeat(251) }, "-2"],
    [{ EMAIL: "shop" }, "-2"],
    [{ COUNTRY: "BGR" }, "-2"],
    [{ MERCH_GMT: "+0300" }, "-2"],
    [{ LANG: "bg" }, "-2"],
    [{ ADDENDUM: "AD" }, "-28"],
    [{ ORDER: "000001", "AD.CUST_BOR_ORDER_ID": "000002cart" }, "-28"],
    [{ ORDER: "000001", "AD.CUST_BOR_ORDER_ID": "000001a;b" }, "-28"],
    [{ ORDER: "000001", "AD.CUST_BOR_ORDER_ID": "000001" + "a".repeat(17) }, "-28"],
    [{ TIMESTAMP: "20260631090000" }, "-2"],
    [{ TIMESTAMP: "20260701084459" }, "-20"],
    [{ TIMESTAMP: "20260701091501" }, "-20"],
    [{ NONCE: "a".repeat(32) }, "-2"],
    [{ P_SIGN: "A".repeat(512) }, "-17"],
    [{ M_INFO: mInfo(person).replace(/=+$/, "") + "\n" }, "-2"],
  ])("is refused with %j", async (changes, rc) => {
    expect(await shop.arrive(shop.form(changes))).toBe(rc);
  });

  test.each<Changes>([
    { AMOUNT: "0.01" },
    { AMOUNT: "123456789.00" },
    { DESC: "я".repeat(25), MERCH_NAME: "я".repeat(80) },
    { ORDER: "000001", "AD.CUST_BOR_ORDER_ID": "000001@" + "a".repeat(15) },
    { TIMESTAMP: "20260701084500" },
    { TIMESTAMP: "20260701091500" },
    { MERCH_URL: "https://shop.example", EMAIL: "a@shop.example", COUNTRY: "BG", MERCH_GMT: "+03", LANG: "EN" },
  ])("is taken with %j", async (changes) => {
    expect(await shop.arrive(shop.form(changes))).toBe("card page");
  });

  test.each([
    [{ cardholderName: "A B", mobilePhone: { cc: "359", subscriber: "893999888" } }, "card page"],
    [{ ...person, billAddrLine1: "ul. Shipka 1", threeDSRequestorChallengeInd: "04" }, "card page"],
    [{ ...person, cardholderName: "Мария Петрова" }, "-19"],
    [{ ...person, cardholderName: "A".repeat(46) }, "-19"],
    [{ ...person, billAddrLine1: "Shipka № 1" }, "-19"],
    [{ ...person, shipAddrLine1: "" }, "-19"],
    [{ ...person, homePhone: "029999999" }, "-2"],
    [{ ...person, mobilePhone: "+359893999888" }, "-2"],
    [{ ...person, mobilePhone: { cc: "+359", subscriber: "893999888" } }, "-2"],
    [{ cardholderName: "A B" }, "-1"],
    [{ email: "maria@example.com" }, "-1"],
    [[person], "-2"],
  ])("with the M_INFO %j gives %s", async (info, expected) => {
    expect(await shop.arrive(shop.form({ M_INFO: mInfo(info) }))).toBe(expected);
  });

  test("needs an address line where the terminal asks for one", async () => {
    shop.register({ requireAddress: true });
    expect(await shop.arrive(shop.form())).toBe("-1");
    expect(await shop.arrive(shop.form({ M_INFO: mInfo({ ...person, shipAddrLine1: "Shipka 1" }) }))).toBe("card page");
  });

  test("with a Cyrillic name gets no hint in the reply, but one in the log", async () => {
    const reply = await shop.pay(shop.form({ M_INFO: mInfo({ ...person, cardholderName: "Мария" }) }));
    expect(reply.STATUSMSG).toBe("Authentication failed");
    expect(shop.bank.requests().at(-1)?.problem).toContain("M_INFO.cardholderName");
  });

  test("is refused when altered, under another scheme or under another key", async () => {
    expect(await shop.arrive({ ...shop.form(), AMOUNT: "0.01" })).toBe("-17");
    shop.register({ scheme: "MAC_ADVANCED" });
    expect(await shop.arrive(shop.form())).toBe("-17");
    shop.register({ publicKey: generateKeyPairSync("rsa", { modulusLength: 2048 }).publicKey });
    expect(await shop.arrive(shop.form())).toBe("-17");
  });

  test("is refused in BGN from the first day of the euro", async () => {
    shop.register({ currency: "BGN" });
    shop.setTime("2025-12-31T21:59:59Z");
    expect(await shop.arrive(shop.form({ CURRENCY: "BGN" }))).toBe("card page");
    shop.wait(1000);
    expect(await shop.arrive(shop.form({ CURRENCY: "BGN" }))).toBe("-11");
  });

  test("has its malformed values echoed under the gateway's signature", async () => {
    expect(await shop.pay(shop.form({ ORDER: "тест" }))).toMatchObject({ ACTION: "3", RC: "-2", ORDER: "тест" });
  });
});

describe("uniqueness", () => {
  test("an ORDER is taken for 24 hours, on its own terminal only", async () => {
    const { ORDER } = await shop.pay();
    shop.register({ terminal: "V7000001" });
    expect(await shop.arrive(shop.form({ ORDER, TERMINAL: "V7000001" }))).toBe("card page");
    shop.wait(DAY - 1000);
    expect(await shop.arrive(shop.form({ ORDER, TRTYPE: "12" }))).toBe("-21");
    shop.wait(1000);
    expect(await shop.arrive(shop.form({ ORDER }))).toBe("card page");
  });

  test("a NONCE is taken for 24 hours, for every type", async () => {
    const sale = await shop.pay();
    const { NONCE } = sale;
    shop.wait(DAY - 1000);
    expect(await shop.arrive(shop.form({ NONCE }))).toBe("-2");
    expect(outcome(await shop.send(shop.statusForm(sale, "1", { NONCE })))).toBe("3 -2");
    expect(outcome(await shop.followUp("24", sale, { NONCE }))).toBe("3 -2");
    shop.wait(1000);
    expect(await shop.arrive(shop.form({ NONCE }))).toBe("card page");
  });

  test("a refused request spends neither", async () => {
    const form = shop.form();
    expect(await shop.arrive({ ...form, P_SIGN: "A".repeat(512) })).toBe("-17");
    expect(outcome(await shop.pay(form))).toBe("0 00");
  });
});

describe("transport", () => {
  test("a server may use GET, and a browser may not", async () => {
    const get = (fields: Record<string, string>) =>
      fetch(`${shop.bank.gatewayUrl}?${new URLSearchParams(fields).toString()}`);
    expect(await (await get(shop.statusForm(await shop.pay()))).json()).toMatchObject({ RC: "00" });
    expect(await (await get(shop.form())).text()).toContain('name="RC" value="-2"');
  });

  test("a repeated field is refused", async () => {
    const form = new URLSearchParams(shop.statusForm(await shop.pay()));
    form.append("TRAN_TRTYPE", "1");
    expect(outcome(await shop.send(form))).toBe("3 -2");
  });

  test("a JSON body gets the error page", async () => {
    const headers = { "content-type": "application/json" };
    const response = await fetch(shop.bank.gatewayUrl, { method: "POST", headers, body: JSON.stringify(shop.form()) });
    expect(await response.text()).toMatch(/^Error message: TRTYPE is missing/m);
  });

  test("an oversized body is turned away", async () => {
    expect((await shop.post(shop.form({ DESC: "a".repeat(300_000) }))).status).toBe(413);
  });

  test("the log has what arrived, and when", async () => {
    const form = shop.form();
    shop.wait(MINUTE);
    await shop.arrive(form);
    expect(shop.bank.requests().at(-1)).toEqual({ fields: form, at: new Date("2026-07-01T09:01:00Z") });
  });
});
