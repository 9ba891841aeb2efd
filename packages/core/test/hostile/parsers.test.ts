import { createPublicKey } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { addDays, dayOf, startOfDay } from "../../src/base/days.ts";
import { readEnvFile } from "../../src/base/env-file.ts";
import { describeError } from "../../src/base/errors.ts";
import { readIban } from "../../src/base/iban.ts";
import { readJson } from "../../src/base/json.ts";
import { findBlocks } from "../../src/base/keys/blocks.ts";
import { readPrivateKey } from "../../src/base/keys/private-key.ts";
import { readPublicKeys } from "../../src/base/keys/public-key.ts";
import { toLatin } from "../../src/base/latin.ts";
import { fromDecimal, toDecimal } from "../../src/base/money.ts";
import { addressSchema, baseUrlSchema, parse } from "../../src/base/parse.ts";
import { retryAfterMs } from "../../src/base/retry.ts";
import { cardholderInfo } from "../../src/gateways/borica/cardholder.ts";
import { readFields } from "../../src/gateways/borica/reply-forms.ts";
import { fitText } from "../../src/gateways/borica/text.ts";
import { fromTimestamp, toTimestamp } from "../../src/gateways/borica/timestamps.ts";
import { applicantOf } from "../../src/gateways/comfino/gateway/applicant.ts";
import { plainText } from "../../src/gateways/comfino/gateway/plain-text.ts";
import { scrub } from "../../src/gateways/comfino/redaction.ts";
import { phpJson } from "../../src/gateways/comfino/signing.ts";
import { reportedAmountSchema } from "../../src/gateways/infopay/erp/amounts.ts";
import { referencesIn, remittanceOf, typedReference } from "../../src/gateways/infopay/gateways/references.ts";
import { canonicalQuery } from "../../src/gateways/mtls/canonical.ts";
import { requestSettingsSchema } from "../../src/gateways/mtls/settings.ts";
import { amountToMove } from "../../src/office/amounts.ts";
import { Calendar } from "../../src/office/calendar.ts";
import { PAYER_IBAN, SHOP_IBAN, shop as holder } from "../infopay/fixtures.ts";
import { customer } from "../support/shop.ts";
import { anyText, editBytes, editText, near, place, textEdits } from "./mutations.ts";
import { cpuMs, forAll, valueOrRefusal } from "./property.ts";

const currency = fc.constantFrom("EUR", "JPY", "KWD", "CLF");
const amount = fc.integer({ min: 1, max: Number.MAX_SAFE_INTEGER });
const wellFormed = anyText.filter((text) => !/\p{Cs}/u.test(text));
const instant = fc.integer({ min: Date.UTC(2000, 0), max: Date.UTC(2100, 0) });

const folder = mkdtempSync(join(tmpdir(), "stotinka-hostile-"));
afterAll(() => {
  rmSync(folder, { recursive: true });
});

function readEnv(content: string | Uint8Array) {
  writeFileSync(join(folder, ".env"), content);
  return readEnvFile(join(folder, ".env"));
}

describe("amounts", () => {
  const READERS: Record<string, (text: string, currency: string) => number | null> = {
    "a decimal": fromDecimal,
    "a bank's figure": (amount, currency) => reportedAmountSchema.parse({ amount, currency }).amount,
    "an admin's amount": amountToMove,
  };

  test.for(Object.entries(READERS))("%s is whole minor units with the digits given, or is refused", ([, read]) =>
    forAll(
      fc.tuple(near("49.90", "1 249,90 €", "0.001", "90071992547409.91"), currency),
      async ([text, code]) => {
        const units = await valueOrRefusal(() => read(text, code));
        if (units == null) return;
        const digits = (figure: string) => figure.replace(/\D/g, "").replace(/^0+|0+$/g, "");
        expect([Number.isSafeInteger(units), digits(String(units))]).toEqual([true, digits(text.normalize("NFKC"))]);
      },
      5,
    ),
  );

  test("what is written is read back", () =>
    forAll(fc.tuple(amount, currency), ([units, code]) => {
      const text = toDecimal(units, code);
      expect([fromDecimal(text, code), READERS["a bank's figure"]?.(text, code)]).toEqual([units, units]);
      expect(amountToMove(`${toDecimal(units, "EUR").replace(".", ",")} €`, "EUR")).toBe(units);
    }));
});

describe("keys", () => {
  const locked = holder.privateKey.export({
    type: "pkcs8",
    format: "pem",
    cipher: "aes-128-cbc",
    passphrase: "sesame",
  });
  const der = holder.privateKey.export({ type: "pkcs1", format: "der" });
  const forms = [holder.keyPem, String(locked), der.toString("base64"), JSON.stringify(holder.keyPem)];
  const hidden = ["sesame", ...forms.flatMap((form) => form.match(/[\w+/]{24}/g) ?? [])];
  const damaged = (bytes: Uint8Array) => textEdits.map((edits) => editBytes(bytes, edits));

  test("a damaged private key is the same key or is refused, and no part of it is shown", () =>
    forAll(fc.oneof(near(...forms), damaged(der)), async (source) => {
      const key = await valueOrRefusal(() => readPrivateKey(source, "key", "sesame"), hidden);
      expect(key === undefined || createPublicKey(key).equals(holder.publicKey)).toBe(true);
    }));

  test("a damaged certificate gives a key or a refusal", () => {
    const certificate = Buffer.from(holder.certificatePem.replace(/-.*-/g, ""), "base64");
    const chain = (bytes: Buffer) => `${findBlocks(bytes)[0]?.pem ?? ""}${holder.certificatePem}`;
    const sources = [near(holder.certificatePem), damaged(certificate), damaged(certificate).map(chain)];
    return forAll(fc.oneof(...sources), (source) => valueOrRefusal(() => readPublicKeys(source, "certificate")));
  });
});

describe("a .env file", () => {
  const encoding = fc.constantFrom<BufferEncoding>("utf8", "utf16le", "latin1");

  test("gives values or a refusal that shows none", () =>
    forAll(
      fc.tuple(near(`# Keys\r\nexport A=hunter2 # why\nB="hunter2\\n"\nC='hunter2'\nD="C:\\hunter2"\n`), encoding),
      ([text, name]) => valueOrRefusal(() => readEnv(Buffer.from(text, name)), ["hunter2"]),
    ));

  test("gives back any value that is quoted, unless it then reads as a Windows path", () => {
    expect(readEnv(String.raw`A=".\""` + "\n" + String.raw`B=".\" # a folder`)).toEqual({ A: '."', B: ".\\" });
    const values = wellFormed.filter((text) => !/[\0\uFEFF\uFFFD\u200B]|^([A-Za-z]:|\.\.?)(\r|"\s*[#\n])/.test(text));
    return forAll(values, (value) => {
      const quoted = value.replace(/["\\]/g, "\\$&").replaceAll("\r", "\\r");
      expect(readEnv(`A="${quoted}"\nB=2`)).toEqual({ A: value, B: "2" });
    });
  });
});

describe("IBANs and references", () => {
  test("whatever is taken for an IBAN has check digits that hold", () =>
    forAll(
      near(SHOP_IBAN, PAYER_IBAN, "iban: bg80 bnbg 9661 1020 3456 78"),
      (text) => {
        const iban = readIban(text);
        if (iban === undefined) return;
        const number = (iban.slice(4) + iban.slice(0, 4)).replace(/[A-Z]/g, (letter) => String(parseInt(letter, 36)));
        expect(BigInt(number) % 97n).toBe(1n);
      },
      5,
    ));

  test("a reference is found among any words, and never with one digit wrong", () =>
    forAll(fc.tuple(fc.nat(99_999_999), anyText, place, fc.integer({ min: 1, max: 9 })), ([number, words, at, by]) => {
      const reference = typedReference(number);
      expect(referencesIn(`${words} ${reference.toLowerCase()} ${words}`)).toContain(reference);
      expect(referencesIn(remittanceOf(reference, words))).toEqual([reference]);
      const index = 2 + (at % 9);
      const put = String((Number(reference[index]) + by) % 10);
      expect(referencesIn(editText(reference, [{ at: index, cut: 1, put }]))).toEqual([]);
    }));
});

describe("dates", () => {
  test("an instant lies within its day, in Sofia and in any admin's zone", () =>
    forAll(fc.tuple(instant, fc.constantFrom("Europe/Sofia", "Asia/Kathmandu", "America/Santiago")), ([time, zone]) => {
      const calendar = new Calendar(zone);
      for (const [day, start] of [
        [dayOf(time), startOfDay],
        [calendar.dayOf(time), (each: string) => calendar.startOf(each)],
      ] as const) {
        expect([start(day) <= time, time < start(addDays(day, 1))]).toEqual([true, true]);
      }
      expect(fromTimestamp(toTimestamp(time)).getTime()).toBe(time - (time % 1000));
    }));

  test("a Retry-After is a wait or nothing", () =>
    forAll(near("120", "Wed, 21 Oct 2099 07:28:00 GMT"), (text) => {
      const headers = new Headers({ "retry-after": text.replace(/[^ -~]/g, "") });
      expect(retryAfterMs(headers) ?? 0).toBeGreaterThanOrEqual(0);
    }));
});

describe("writers", () => {
  test("Comfino's JSON is ASCII, and reads back", () =>
    forAll(fc.dictionary(wellFormed, fc.oneof(wellFormed, fc.jsonValue({ stringUnit: "binary" }))), (value) => {
      expect(phpJson(value)).toMatch(/^[ -\x7F]*$/);
      expect(JSON.stringify(readJson(phpJson(value)))).toBe(JSON.stringify(value));
    }));

  test("the canonical query reads back, in any order and unaltered by an address", () =>
    forAll(fc.dictionary(anyText, anyText), async (query) => {
      const text = await valueOrRefusal(() => canonicalQuery(query));
      expect(text === undefined).toBe(/\p{Cs}/u.test(Object.entries(query).join()));
      if (text === undefined) return;
      expect(new Map(new URLSearchParams(text))).toEqual(new Map(Object.entries(query)));
      expect(canonicalQuery(Object.entries(query).reverse())).toBe(text);
      expect(new URL(`https://shop.example/?${text}`).search.slice(1)).toBe(text);
    }));

  test("BORICA's fields read back from a form, from JSON and from a page", () =>
    forAll(fc.record({ RC: wellFormed, STATUSMSG: wellFormed }, { noNullPrototype: true }), (fields) => {
      const escape = (text: string) => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
      const inputs = Object.entries(fields).map(([name, value]) => `<input name=${name} value="${escape(value)}">`);
      const json = JSON.stringify(fields);
      for (const text of [String(new URLSearchParams(fields)), json, `<div>${escape(json)}</div>`, inputs.join("")]) {
        expect(readFields(text)).toEqual(fields);
      }
    }));

  test("any text is made to fit a gateway's field", () =>
    forAll(fc.tuple(near("Мария Петрова <b>"), fc.nat(60)), ([text, bytes]) => {
      expect(toLatin(text)).toMatch(/^[ -~]*$/);
      expect(Buffer.byteLength(fitText(text, bytes))).toBeLessThanOrEqual(bytes);
      expect(plainText(text)).not.toMatch(/[<>]/);
    }));

  test("a shopper's details are reshaped, or refused without being shown", () => {
    const address = fc.record({ line1: near("Długa 5a m. 3"), line2: anyText, country: near("BG") });
    const shopper = fc.record({
      name: near(customer.name),
      email: near(customer.email),
      phone: near(customer.phone),
      address,
    });
    return forAll(shopper, async (details) => {
      const hidden = ["Мария", "Петрова", "maria", "1234567"];
      const info = await valueOrRefusal(() => cardholderInfo(details, false), hidden);
      expect(Buffer.from(info ?? "", "base64").toString()).toMatch(/^[ -~]*$/);
      await valueOrRefusal(() => applicantOf(details), hidden);
    });
  });
});

test("an address is HTTPS or on loopback, and its password is never shown", () =>
  forAll(
    near(
      "https://shop.example/a/v1/",
      "http://127.0.0.1:8080/",
      "https://user:hunter2@shop.example/",
      "https://münchen.example",
    ),
    async (text) => {
      for (const schema of [addressSchema, baseUrlSchema(/\/v1$/)]) {
        const url = await valueOrRefusal(() => parse(schema, text, "invalid_config", "url"), ["hunter2"]);
        if (url !== undefined) expect(url).toMatch(/^(https:\/\/|http:\/\/127\.)[!-~]+$/);
      }
    },
    5,
  ));

test("an address with an accented host is still taken once the code is hot", () => {
  const refused = Array.from({ length: 20_000 }).filter(
    () => !addressSchema.safeParse("https://münchen.example").success,
  );
  expect(refused).toHaveLength(0);
});

// Each text is long enough that going over it again from every position would take a minute or more.
describe("takes time in proportion to its input", () => {
  const long = (unit: string, kib = 1024) => unit.repeat((kib * 1024) / unit.length - 4);
  const CASES: Record<string, [parse: (text: string) => unknown, ...texts: string[]]> = {
    PEM: [findBlocks, long("-BEGIN A-"), `-BEGIN A${long("-")}`, long("\\"), `-BEGIN${long(" ")}`],
    passphrase: [
      (text) => readPrivateKey(holder.keyPem.replaceAll(" PRI", " ENCRYPTED PRI"), "key", text),
      `${long("\n", 256)}x`,
    ],
    ".env": [
      readEnv,
      ...[" ", "\\", "a ", "-----BEGIN A-----"].map((unit) => `A=${long(unit, 255)}'`),
      `A="${long("\\\\", 255)}`,
      `${long(" ", 255)}a`,
    ],
    "BORICA's reply": [
      readFields,
      long("<div "),
      long("<input "),
      `<input a${long(" ")}>`,
      `<div>${long(" ")}`,
      `{"a":"${long('\\"')}"}`,
      `{${long('"\\')}`,
    ],
    "Comfino's complaint": [
      (text) => scrub(text, []),
      long("a", 256),
      long("1", 256),
      long('"ip":"\\', 256),
      `"ip"${long(" ")}`,
    ],
    "Comfino's offer": [plainText, long("<a"), `<a${long(" ")}`],
    street: [(line1) => applicantOf({ ...customer, address: { line1 } }), long("l", 256)],
    "statement line": [referencesIn, long("TK1"), long("0")],
    duration: [(text) => requestSettingsSchema.safeParse({ HTTP_TIMEOUT_SECONDS: text }), `${long("0", 256)}.`],
    "error's stack": [(stack) => describeError(Object.assign(new Error("failed"), { stack })), long("\n\t")],
  };

  test.for(Object.entries(CASES))("%s", async ([, [read, ...texts]]) => {
    for (const text of texts) {
      expect(await cpuMs(() => valueOrRefusal(() => read(text))), text.slice(0, 20)).toBeLessThan(2000);
    }
  });
});
