import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { StotinkaError } from "../../src/base/errors.ts";
import { BoricaClient } from "../../src/gateways/borica/index.ts";
import { answering, echo, type Fields, NONCE, options, original, OTHER_NONCE, reply, SIGNED_NAMES } from "./bank.ts";

const client = new BoricaClient(options);
const approved = reply();

const escape = (text: string) =>
  text.replace(/[&<>"']/g, (sign) => (sign === '"' ? "&quot;" : `&#${sign.charCodeAt(0)};`));
const inputs = (fields: Fields, write: (name: string, value: string) => string) =>
  `<html><body>Error message: none<form>${Object.entries(fields)
    .map(([name, value]) => write(name, escape(value)))
    .join("\n")}<input type=submit name=go><input type=submit name=go></form>`;

const FORMS: Record<string, (fields: Fields) => Parameters<BoricaClient["verify"]>[0]> = {
  "an object": (fields) => fields,
  URLSearchParams: (fields) => new URLSearchParams(fields),
  FormData: (fields) => {
    const form = new FormData();
    for (const [name, value] of Object.entries(fields)) form.append(name, value);
    return form;
  },
  "a query string": (fields) => `?${new URLSearchParams(fields).toString()}`,
  JSON: (fields) => JSON.stringify(fields, null, 2),
  "JSON bytes with a byte-order mark": (fields) => Buffer.from(`\uFEFF${JSON.stringify(fields)}\r\n`),
  "JSON in a div": (fields) => `<html><div id="r">\n${JSON.stringify(fields).replaceAll("<", "\\u003c")}</div>`,
  "escaped JSON in a div": (fields) => `<div>${escape(JSON.stringify(fields))}</div>`,
  "hidden inputs": (fields) =>
    inputs(fields, (name, value) => `<input type="hidden" name="${name}" value="${value}"/>`),
  "hidden inputs, value first": (fields) => inputs(fields, (name, value) => `<INPUT VALUE='${value}' NAME=${name}>`),
};

describe("verify", () => {
  test("gives typed fields, with the unsigned ones apart", () => {
    expect(client.verify(reply({ CARD: "4341XXXXXXXX0044", CARDHOLDERINFO: "Call us", NEW_FIELD: "x" }))).toEqual({
      kind: "sale",
      approved: true,
      final: true,
      result: "approved",
      action: "0",
      code: "00",
      message: "Approved.",
      text: { bg: "Плащането е одобрено.", en: "The payment was approved." },
      order: "001042",
      nonce: NONCE,
      amount: 4990,
      currency: "EUR",
      ...original,
      approvalCode: "S19527",
      paresStatus: "Y",
      eci: "05",
      repliedAt: new Date("2026-07-01T09:31:00Z"),
      unsigned: {
        cardholderInfo: "Call us",
        card: "4341XXXXXXXX0044",
        statusMessage: null,
        cardBrand: null,
        authenticationStep: null,
        transactionDate: null,
      },
    });
  });

  test.each(Object.entries(FORMS))("reads %s, whatever the issuer's text", (_, write) => {
    const text = fc.oneof(
      fc.string({ minLength: 1 }),
      fc.string({ unit: "grapheme", minLength: 1 }),
      fc.constant('"RC":"05"'),
    );
    fc.assert(
      fc.property(text, (CARDHOLDERINFO) => {
        const read = client.verify(write({ ...approved, CARDHOLDERINFO }));
        expect(read).toMatchObject({ approved: true, unsigned: { cardholderInfo: CARDHOLDERINFO } });
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  test.each([
    ["0", "00", "approved", true],
    ["2", "51", "declined", true],
    ["2", "1A", "declined", true],
    ["2", "N7", "declined", true],
    ["3", "96", "declined", true],
    ["0", "85", "declined", true],
    ["0", "10", "unknown", false],
    ["2", "00", "unknown", false],
    ["1", "00", "unknown", false],
    ["6", "05", "unknown", false],
    ["7", "-19", "unknown", false],
    ["21", "65", "unknown", false],
    ["9", "05", "unknown", false],
    ["3", "-99", "unknown", false],
    ["3", "-19", "shopper", false],
    ["2", "-20", "refused", false],
    ["3", "-24", "absent", false],
    ["3", "-40", "running", false],
  ])("takes ACTION %s with RC %s as %s", (ACTION, RC, result, final) => {
    expect(client.verify(reply({ ACTION, RC }))).toMatchObject({ result, final, approved: result === "approved" });
  });

  test("tells the holder of a lost, stolen or suspect card nothing more than any other", () => {
    const textOf = (RC: string) => client.verify(reply({ ACTION: "2", RC })).text;
    for (const code of ["04", "41", "43", "59", "-30"]) expect(textOf(code)).toEqual(textOf("05"));
  });

  test.each(SIGNED_NAMES)("refuses a reply whose %s was altered or removed", (name) => {
    const value = approved[name] ?? "";
    const altered = value.slice(0, -1) + (/\d$/.test(value) ? String((Number(value.at(-1)) + 1) % 10) : "A");
    expect(() => client.verify({ ...approved, [name]: altered })).toThrow(/^invalid_signature/);
    expect(() => client.verify({ ...approved, [name]: undefined })).toThrow(/^invalid_/);
    expect(() => client.verify({ ...approved, [name]: `${value}\n` })).toThrow(/^invalid_reply/);
  });

  test.each(["", "00", "Z".repeat(512), `${approved.P_SIGN ?? ""}00`, `${approved.P_SIGN ?? ""}zz`])(
    "refuses a bad P_SIGN (%#)",
    (P_SIGN) => {
      expect(() => client.verify({ ...approved, P_SIGN })).toThrow(/^invalid_signature/);
    },
  );

  test("refuses signed characters that could be cut into fields in two ways", () => {
    // "11" is the length 1 and the value 1 in one, and the length 11 in the other.
    const one = reply({ PARES_STATUS: "1", ECI: "ABCDEFGHI-" });
    const other = reply({ PARES_STATUS: "10ABCDEFGHI", ECI: "" });
    expect(one.P_SIGN).toBe(other.P_SIGN);
    for (const fields of [one, other])
      expect(() => client.verify(fields)).toThrow(/PARES_STATUS is missing or malformed/);
  });

  test("refuses another terminal's genuine reply", () => {
    expect(() => client.verify(reply({ TERMINAL: "V1800002" }))).toThrow(/another terminal/);
  });

  test.each([
    ["a list", { ...approved, RC: ["00", "00"] }],
    ["a number", { ...approved, ACTION: 0 }],
    ["an unsigned object", { ...approved, CARDHOLDERINFO: { a: "b" } }],
    ["a repeat in a form", `RC=05&${new URLSearchParams(approved).toString()}`],
    ["a repeat in JSON", `{"\\u0052C":"05",${JSON.stringify(approved).slice(1)}`],
    [
      "a repeat in a page",
      `<input name=RC value=05>${inputs(approved, (name, value) => `<input name=${name} value=${value}>`)}`,
    ],
  ])("refuses %s", (_, input) => {
    expect(() => client.verify(input)).toThrow(/is repeated or is not a string/);
  });

  test.each([
    ["21", "capture"],
    ["22", "void"],
    ["24", "refund"],
    ["90", "status"],
  ] as const)("never passes TRTYPE %s off as a payment", (TRTYPE, kind) => {
    const fields = reply({ TRTYPE, TRAN_TRTYPE: "1" });
    expect(() => client.verify(fields)).toThrow(/not a shopper's payment/);
    expect(() => client.verify(fields, { order: 1042, nonce: NONCE, amount: 4990 })).toThrow(/not a shopper's payment/);
    expect(client.verify(fields, { kind })).toMatchObject({ kind, approved: true });
  });

  test.each<[Fields, RegExp]>([
    [{ TRTYPE: "12" }, /TRTYPE/],
    [{ ORDER: "001043" }, /ORDER/],
    [{ NONCE: OTHER_NONCE }, /NONCE/],
    [{ AMOUNT: "0.49" }, /not for 49\.90 EUR/],
    [{ AMOUNT: "" }, /not for 49\.90 EUR/],
    [{ CURRENCY: "BGN" }, /not for 49\.90 EUR/],
  ])("refuses %j where something else is expected", (changes, message) => {
    const expected = { kind: "sale", order: 1042, nonce: NONCE, amount: 4990 } as const;
    expect(client.verify(approved, expected).approved).toBe(true);
    expect(() => client.verify(reply(changes), expected)).toThrow(message);
  });

  test.each<object>([{ nonce: undefined }, { nonse: NONCE }])("does not let %o turn a check off", (expected) => {
    expect(() => client.verify(approved, expected)).toThrow(/^invalid_input/);
  });

  test("takes an empty CURRENCY signed as USD, in a status reply only", () => {
    const absent = { ACTION: "3", RC: "-24", AMOUNT: "", CURRENCY: "USD" };
    const status = { ...reply({ ...absent, TRTYPE: "90" }), CURRENCY: "" };
    expect(client.verify(status, { kind: "status" })).toMatchObject({ result: "absent", amount: null, currency: null });
    expect(() => client.verify({ ...reply(absent), CURRENCY: "" })).toThrow(/^invalid_signature/);
  });

  test("answers any other input with an error of ours", () => {
    const pieces = fc.constantFrom(
      "<",
      ">",
      "{",
      "}",
      '"',
      "\\",
      "<input ",
      "<div>",
      "name=RC ",
      "value=",
      "&#x",
      "RC",
      "=",
      "&",
      ":",
      "%",
    );
    const inputs = fc.oneof(fc.string({ unit: pieces, size: "medium" }), fc.json(), fc.uint8Array(), fc.anything());
    fc.assert(
      fc.property(inputs, (input) => {
        expect(() => Reflect.apply(client.verify.bind(client), undefined, [input])).toThrow(StotinkaError);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});

describe("a server call", () => {
  const followUp = { order: 1042, amount: 1000, ...original };
  const question = { order: 1042, kind: "sale", originalNonce: NONCE } as const;
  const clientOf = (changes: Fields) =>
    new BoricaClient({ ...options, fetch: answering((sent) => echo(sent, changes)).fetch });

  test.each<Fields>([
    { TRTYPE: "1" },
    { ORDER: "000001" },
    { NONCE: OTHER_NONCE },
    { AMOUNT: "10.01" },
    { CURRENCY: "USD" },
  ])("refuses a reply with %j", async (changes) => {
    await expect(clientOf(changes).capture(followUp)).rejects.toThrow(/^invalid_reply/);
  });

  test("takes a refund's reply that carries what remains", async () => {
    expect(await clientOf({ AMOUNT: "39.90" }).refund(followUp)).toMatchObject({ approved: true, amount: 3990 });
  });

  test("takes a status under the original's NONCE or its own, and another only when told to", async () => {
    expect((await clientOf({ NONCE }).status(question)).approved).toBe(true);
    expect((await clientOf({}).status(question)).approved).toBe(true);
    await expect(clientOf({ NONCE: OTHER_NONCE }).status(question)).rejects.toThrow(/another transaction/);
    expect((await clientOf({ NONCE: OTHER_NONCE }).status({ ...question, originalNonce: null })).nonce).toBe(
      OTHER_NONCE,
    );
    await expect(clientOf({ TRAN_TRTYPE: "24" }).status(question)).rejects.toThrow(/TRAN_TRTYPE/);
  });

  test("sends nothing for a malformed RRN", async () => {
    const { fetch, requests } = answering(echo);
    const refund = new BoricaClient({ ...options, fetch }).refund({ ...followUp, rrn: "28701253242" });
    await expect(refund).rejects.toThrow(/refund\.rrn: .*leading zeros/);
    expect(requests).toEqual([]);
  });

  test("goes by the signature, not by the HTTP status", async () => {
    const over = (answer: (sent: Fields) => Response) =>
      new BoricaClient({ ...options, fetch: answering(answer).fetch });
    expect((await over((sent) => Response.json(echo(sent), { status: 500 })).void(followUp)).approved).toBe(true);
    await expect(over(() => new Response("Bad gateway", { status: 502 })).void(followUp)).rejects.toThrow(
      /HTTP 502.*may still have acted/,
    );
  });
});
