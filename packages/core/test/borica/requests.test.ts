import fc from "fast-check";
import { parsePhoneNumberFromString } from "libphonenumber-js/min";
import { describe, expect, test } from "vitest";
import { toLatin } from "../../src/base/latin.ts";
import { cardholderInfo } from "../../src/gateways/borica/cardholder.ts";
import { BoricaClient } from "../../src/gateways/borica/index.ts";
import { fitText, statementId } from "../../src/gateways/borica/text.ts";
import type { Customer } from "../../src/model/customer.ts";
import { cardholderOf, customer, NONCE, options, SENT_AT, shopKeys, signText } from "./bank.ts";

const client = new BoricaClient({ ...options, now: () => new Date(SENT_AT) });
const sale = { order: 1042, amount: 4990, description: "Поръчка 1042", customer };
const infoOf = (changes: Customer) => cardholderOf({ M_INFO: cardholderInfo({ ...customer, ...changes }, false) });

const runs = { seed: 1, numRuns: 500 };
const anyText = fc.oneof(
  fc.string({ unit: "binary", maxLength: 80, size: "max" }),
  fc.string({ unit: "grapheme", maxLength: 80, size: "max" }),
  fc.string({
    unit: fc.constantFrom("Щ", "я", "и", " ", "a", "\n", "№", "\uD83D", "😀", "\u0301"),
    maxLength: 80,
    size: "max",
  }),
);

describe("a sale's form", () => {
  test("has exactly BORICA's fields", () => {
    const merchant = { merchantUrl: "https://shop.example", merchantEmail: "shop@example.com", forceChallenge: true };
    const full = new BoricaClient({ ...options, ...merchant, now: () => new Date(SENT_AT) });
    const { url, fields } = full.sale({ ...sale, reference: "order-1042", locale: "en", nonce: NONCE.toLowerCase() });
    expect(url).toBe(options.gatewayUrl);
    expect({ ...fields, M_INFO: cardholderOf(fields) }).toEqual({
      TERMINAL: "V1800001",
      TRTYPE: "1",
      AMOUNT: "49.90",
      CURRENCY: "EUR",
      ORDER: "001042",
      DESC: "Поръчка 1042",
      MERCHANT: "1600000001",
      MERCH_NAME: "Магазин Стотинка",
      MERCH_URL: "https://shop.example/",
      EMAIL: "shop@example.com",
      COUNTRY: "BG",
      MERCH_GMT: "+03",
      LANG: "EN",
      ADDENDUM: "AD,TD",
      "AD.CUST_BOR_ORDER_ID": "001042order1042",
      TIMESTAMP: "20260701093000",
      M_INFO: {
        email: "maria@example.com",
        cardholderName: "MARIA PETROVA",
        mobilePhone: { cc: "359", subscriber: "881234567" },
        billAddrLine1: 'ul. "Shipka" No 1',
        threeDSRequestorChallengeInd: "04",
      },
      NONCE,
      P_SIGN: signText(`8V180000111549.903EUR6001042142026070109300032${NONCE}-`, shopKeys.privateKey),
    });
  });

  test("never repeats a NONCE", () => {
    const nonces = [client.sale(sale).fields.NONCE, ...Array.from({ length: 1000 }, () => BoricaClient.nonce())];
    expect(new Set(nonces.filter((nonce) => /^[\dA-F]{32}$/.test(nonce))).size).toBe(1001);
  });

  test.each([
    ["2026-03-29T00:59:59Z", "+02"],
    ["2026-03-29T01:00:00Z", "+03"],
    ["2026-10-25T00:59:59Z", "+03"],
    ["2026-10-25T01:00:00Z", "+02"],
  ])("at %s gives Sofia's offset as %s", (time, offset) => {
    expect(new BoricaClient({ ...options, now: () => new Date(time) }).sale(sale).fields.MERCH_GMT).toBe(offset);
  });

  test.each([
    [1, "0.01"],
    [1200, "12.00"],
    [99_999_999_999, "999999999.99"],
  ])("writes %i as %s", (amount, text) => {
    expect(client.sale({ ...sale, amount }).fields.AMOUNT).toBe(text);
  });

  test.each<[object, RegExp]>([
    [{ amount: 49.9 }, /sale\.amount: must be a whole number of minor units/],
    [{ amount: "4990" }, /sale\.amount/],
    [{ amount: 0 }, /sale\.amount/],
    [{ amount: 100_000_000_000 }, /sale\.amount: must be at most/],
    [{ order: 1_000_000 }, /sale\.order: .*at most 6 digits/],
    [{ order: "A-1042" }, /sale\.order/],
    [{ order: -1 }, /sale\.order/],
    [{ nonce: "abc" }, /sale\.nonce/],
    [{ currency: "USD" }, /currency/],
    [{ customer: undefined }, /customer\.name/],
    [{ customer: { ...customer, name: "🙂 12" } }, /customer\.name/],
    [{ customer: { name: "Ana", email: "ana at example", phone: "12" } }, /customer\.email and customer\.phone/],
  ])("is not signed for %j", (changes, message) => {
    expect(() => client.sale({ ...sale, ...changes })).toThrow(message);
  });
});

describe("DESC", () => {
  test.each([
    ["я".repeat(26), "я".repeat(25)],
    [`a${"я".repeat(25)}`, `a${"я".repeat(24)}`],
    [`${"a".repeat(47)}😀`, "a".repeat(47)],
    ["two\r\nlines\0", "two lines"],
    [" \n", "Order 001042"],
  ])("of %j is %j", (description, sent) => {
    expect(client.sale({ ...sale, description }).fields.DESC).toBe(sent);
  });

  test("is the longest start that fits, in whole characters", () => {
    fc.assert(
      fc.property(anyText, (text) => {
        const [cut, whole] = [fitText(text, 50), fitText(text, Infinity)];
        expect(Buffer.byteLength(cut)).toBeLessThanOrEqual(50);
        expect(cut).not.toMatch(/[\p{Cs}\p{Cc}]/u);
        expect(whole.startsWith(cut)).toBe(true);
        const next = /^ ?./su.exec(whole.slice(cut.length))?.[0];
        if (next !== undefined) expect(Buffer.byteLength(cut + next)).toBeGreaterThan(50);
      }),
      runs,
    );
  });
});

describe("the id on the bank's statement", () => {
  test.each([
    ["", "000007"],
    ["Фактура №12;3", "000007FakturaNo123"],
    ["cart_01JABCDEFGHJKMNPQRSTVWXYZ", "000007GHJKMNPQRSTVWXYZ"],
  ])("for %j is %s", (reference, id) => {
    expect(statementId("000007", reference)).toBe(id);
  });

  test("always fits", () => {
    fc.assert(
      fc.property(anyText, (text) => /^000007[A-Za-z\d]{0,16}$/.test(statementId("000007", text))),
      runs,
    );
  });
});

describe("Latin", () => {
  test.each([
    ["абвгдежзийклмнопрстуфхцчшщъьюя", "abvgdezhziyklmnoprstufhtschshshtayyuya"],
    ["Щилияна Жекова-Цветкова", "Shtiliyana Zhekova-Tsvetkova"],
    ["ЩЕРЬО ЮЛИЯ БЪЛГАРИЯ Българиянов", "SHTERYO YULIA BULGARIA Balgariyanov"],
    ["Ж. Христов, София, България", "Zh. Hristov, Sofia, Bulgaria"],
    ["Йордан Пъ\u0301рвев".normalize("NFD"), "Yordan Parvev"],
    ["Jürgen Groß, Łukasz, Çağrı", "Jurgen Gross, Lukasz, Cagri"],
    ["Νίκος", "Nikos"],
    ["Ђорђе", "Djordje"],
    ["王伟", "WangWei"],
    ["бл. 5 – вх. А 🏠", "bl. 5 - vh. A"],
  ])("for %s is %s", (text, latin) => {
    expect(toLatin(text)).toBe(latin);
  });

  test("is always printable ASCII, which a second pass leaves alone", () => {
    fc.assert(
      fc.property(anyText, (text) => {
        const latin = toLatin(text);
        expect(latin).toMatch(/^([!-~]+( [!-~]+)*)?$/);
        expect(toLatin(latin)).toBe(latin);
      }),
      runs,
    );
  });
});

describe("M_INFO", () => {
  test.each([
    ["+359 88 123 4567", "DE", "359", "881234567"],
    ["00359881234567", undefined, "359", "881234567"],
    ["359881234567", undefined, "359", "881234567"],
    ["(02) 987 6543", "bg", "359", "29876543"],
    ["0881234567", "Bulgaria", "359", "881234567"],
    ["0881234567", "de", "49", "881234567"],
    ["+1 (212) 555-0123", "BG", "1", "2125550123"],
  ])("splits %s, for an address in %s", (phone, country, cc, subscriber) => {
    expect(infoOf({ phone, address: { country } }).mobilePhone).toEqual({ cc, subscriber });
  });

  test("splits every Bulgarian mobile as the general parser does", () => {
    fc.assert(
      fc.property(fc.stringMatching(/^(\+359|0) ?8[7-9][ -]?[0-9]{7}$/), (phone) => {
        const number = parsePhoneNumberFromString(phone, "BG");
        expect(infoOf({ phone }).mobilePhone).toEqual({ cc: "359", subscriber: number?.nationalNumber });
      }),
      runs,
    );
  });

  test("leaves out what cannot be used", () => {
    expect(infoOf({ name: "Seán O’Brien, Jr.", email: "a@пример.бг", phone: "n/a", address: { line1: "—" } })).toEqual({
      cardholderName: "SEAN OBRIEN JR.",
      email: "a@xn--e1afmkfd.xn--90ae",
    });
    expect(Object.keys(infoOf({ email: "мария@example.com", address: undefined }))).toEqual([
      "cardholderName",
      "mobilePhone",
    ]);
  });

  test("keeps to BORICA's alphabet and lengths for any customer", () => {
    fc.assert(
      fc.property(anyText, anyText, anyText, (name, line1, phone) => {
        const info = infoOf({ name: `Ян ${name}`, phone, address: { line1 } });
        expect(JSON.stringify(info)).toMatch(/^[ -~]+$/);
        expect(info.cardholderName).toMatch(/^[A-Z .-]{2,45}$/);
        expect(info.billAddrLine1 ?? "absent").toMatch(/^.{1,50}$/);
      }),
      runs,
    );
  });
});
