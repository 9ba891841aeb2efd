import { describe, expect, test } from "vitest";
import { DAY, HOUR, MINUTE } from "../../src/base/time.ts";
import type { GatewayOperation, GatewayPayment, Outcome } from "../../src/model/gateway.ts";
import {
  answering,
  browserReturn,
  customer,
  echo,
  type Fields,
  gatewayCall,
  NONCE,
  operation,
  options,
  original,
  OTHER_NONCE,
  reply,
} from "./bank.ts";
import { borica } from "../support/insides.ts";

const gateway = borica(options);

/** An outcome in a few words, so that the tables can be held against the protocol. */
function brief(outcome: Outcome) {
  const flags = ["stage", "fault", "doubt", "neverArrived"].filter((flag) => flag in outcome);
  return [outcome.state, "reason" in outcome && outcome.reason?.code, ...flags].filter(Boolean).join(" ");
}

function answered(changes: Fields) {
  const { fetch, requests } = answering((request) => echo(request, changes));
  return { gateway: borica({ ...options, fetch }), requests };
}

test("declares BORICA's rules", () => {
  expect(gateway).toMatchObject({ name: "borica", environment: "test", merchant: "V1800001" });
  expect(gateway.capabilities).toEqual({
    currencies: ["EUR"],
    followUps: {
      capture: { partial: true, tries: "one", withinMs: 30 * DAY },
      void: { partial: false, tries: "one", withinMs: 30 * DAY },
      refund: { partial: true, tries: "one", withinMs: 30 * DAY },
    },
    holdMs: 30 * DAY,
    askForMs: 24 * HOUR,
    askGapMs: 20_000,
    origins: ["http://127.0.0.1"],
    numbers: { first: 1, last: 999_999, keepMs: { failed: 25 * HOUR, succeeded: 32 * DAY } },
  });
  const shared = borica({ ...options, orderRange: { first: 500_000, last: 599_999 }, holdDays: 7 });
  expect(shared.capabilities).toMatchObject({ holdMs: 7 * DAY, numbers: { first: 500_000, last: 599_999 } });
});

describe("check", () => {
  const check = (changes: Partial<GatewayPayment>) => () => {
    gateway.check({ ...gatewayCall().payment, ...changes });
  };

  test("needs no address", () => {
    expect(check({ customer: { name: customer.name, phone: customer.phone } })).not.toThrow();
  });

  test.each<[Partial<GatewayPayment>, RegExp]>([
    [{ customer: null }, /^invalid_input: customer\.name/],
    [{ customer: { name: "Мария", email: "not-an-address" } }, /^invalid_input: customer\.email and customer\.phone/],
    [{ amount: 100_000_000_000 }, /^invalid_input: amount/],
    [{ currency: "BGN" }, /^invalid_input: currency must be EUR/],
  ])("refuses %j", (changes, message) => {
    expect(check(changes)).toThrow(message);
    expect(check(changes)).not.toThrow(/Мария|not-an-address/);
  });
});

describe("prepare", () => {
  const draft = { id: "op_2", kind: "sale", amount: 100, currency: "EUR", number: 7, parent: null } as const;

  test("gives an attempt its number, a follow-up its parent's, and each a NONCE of its own", () => {
    const attempt = gateway.prepare(draft);
    const refund = gateway.prepare({ ...draft, kind: "refund", parent: operation({ details: original }) });
    expect(attempt).toEqual({ gatewayReference: "000007", lookup: expect.stringMatching(/^[\dA-F]{32}$/) });
    expect(refund.gatewayReference).toBe("001042");
    expect([NONCE, attempt.lookup]).not.toContain(refund.lookup);
  });

  test("sends to the bank a follow-up whose parent has no references", () => {
    expect(() => gateway.prepare({ ...draft, kind: "refund", parent: operation() })).toThrow(
      /^unsupported.*through the bank/,
    );
  });
});

test("begin signs with the stored time and identifiers", async () => {
  expect(await gateway.begin(gatewayCall({ kind: "authorize" }, HOUR))).toMatchObject({
    type: "form",
    url: options.gatewayUrl,
    fields: {
      TRTYPE: "12",
      ORDER: "001042",
      NONCE,
      TIMESTAMP: "20260701093000",
      LANG: "EN",
      "AD.CUST_BOR_ORDER_ID": "001042order1042",
    },
  });
});

describe("a return", () => {
  test.each(["POST", "GET"])("by %s reports what moved", async (method) => {
    expect(
      await gateway.read(browserReturn(reply({ AMOUNT: "1.00", CURRENCY: "USD" }), method), gatewayCall()),
    ).toEqual({
      state: "succeeded",
      moved: { amount: 100, currency: "USD" },
      details: original,
    });
  });

  test.each([
    ["2", "51", "failed 51"],
    ["2", "1A", "failed 1A"],
    ["3", "-19", "pending -19 stage"],
    ["3", "-25", "pending -25 stage"],
    ["3", "-17", "pending -17 stage fault"],
    ["3", "-40", "pending"],
    ["3", "-24", "pending"],
    ["3", "-4", "pending"],
    ["1", "00", "pending"],
    ["6", "05", "pending"],
    ["7", "-19", "pending"],
    ["8", "91", "pending"],
    ["21", "65", "pending"],
  ])("with ACTION %s and RC %s is: %s", async (ACTION, RC, expected) => {
    expect(brief(await gateway.read(browserReturn(reply({ ACTION, RC })), gatewayCall({}, HOUR)))).toBe(expected);
  });

  test("that approves no amount goes to a person", async () => {
    expect(brief(await gateway.read(browserReturn(reply({ AMOUNT: "" })), gatewayCall()))).toBe("pending doubt");
  });

  test("gives the reason to both sides, and the issuer's words cut to length", async () => {
    const fields = reply({ ACTION: "2", RC: "43", CARDHOLDERINFO: "😀".repeat(200) });
    expect(await gateway.read(browserReturn(fields), gatewayCall())).toEqual({
      state: "failed",
      notice: "😀".repeat(128),
      reason: {
        code: "43",
        message: "Declined by the issuer: stolen card.",
        text: {
          bg: expect.stringMatching(/^Плащането е отказано/),
          en: expect.stringMatching(/^The payment was declined/),
        },
      },
    });
  });

  test.each<[string, Fields | string, Partial<GatewayOperation>]>([
    ["altered", { ...reply({ ACTION: "2", RC: "05" }), ACTION: "0", RC: "00" }, {}],
    ["unsigned", { ...reply(), P_SIGN: "" }, {}],
    ["with a repeated field", `${new URLSearchParams(reply()).toString()}&RC=00`, {}],
    ["of another terminal", reply({ TERMINAL: "V1800002" }), {}],
    ["of another order", reply({ ORDER: "001043" }), {}],
    ["of an earlier use of the number", reply({ NONCE: OTHER_NONCE }), {}],
    ["of a hold, for a sale", reply({ TRTYPE: "12" }), {}],
    ["of a sale, for a hold", reply(), { kind: "authorize" }],
    ["that is a status reply", reply({ TRTYPE: "90", TRAN_TRTYPE: "1" }), {}],
    ["that is a refund's own reply", reply({ TRTYPE: "24" }), { kind: "refund" }],
  ])("%s is refused, and none of it is journalled", async (_, fields, changes) => {
    const call = gatewayCall(changes);
    await expect(gateway.read(browserReturn(fields), call)).rejects.toThrow(/^invalid_(reply|signature)/);
    expect(call.entries).toEqual([
      {
        direction: "received",
        verified: false,
        fields: { error: expect.stringMatching(/^invalid_(reply|signature)$/) },
      },
    ]);
  });
});

describe("a status answer", () => {
  // The three outcomes are just before the deadline, at it, and when the 24 hours are all but over.
  test.each([
    ["0", "00", "own", "succeeded", "succeeded", "succeeded"],
    ["0", "00", "asked", "succeeded", "succeeded", "succeeded"],
    ["0", "00", "other", "pending doubt", "pending doubt", "pending doubt"],
    ["2", "05", "own", "failed 05", "failed 05", "failed 05"],
    ["2", "05", "other", "pending doubt", "pending doubt", "pending doubt"],
    ["3", "-24", "asked", "pending", "failed -24 neverArrived", "pending"],
    ["3", "-33", "own", "pending", "failed -33", "pending"],
    ["3", "-39", "own", "pending", "failed -39", "pending"],
    ["3", "-40", "own", "pending", "failed -40", "pending"],
    ["3", "-31", "own", "pending", "pending", "pending"],
    ["3", "-19", "own", "pending -19 stage", "failed -19", "pending -19 stage"],
    ["3", "-17", "own", "pending -17 stage fault", "failed -17", "pending -17 stage fault"],
    ["3", "-17", "asked", "pending fault", "pending fault", "pending fault"],
    ["3", "-3", "own", "pending", "pending", "pending"],
    ["3", "-77", "own", "pending", "pending", "pending"],
    ["21", "1A", "own", "pending", "pending", "pending"],
    ["1", "00", "own", "pending doubt", "pending doubt", "pending doubt"],
  ])("of ACTION %s and RC %s, under the %s NONCE, is: %s; %s; %s", async (ACTION, RC, whose, ...expected) => {
    const { gateway } = answered({
      ACTION,
      RC,
      ...(whose !== "asked" && { NONCE: whose === "own" ? NONCE : OTHER_NONCE }),
    });
    const ages = [31 * MINUTE - 1, 31 * MINUTE, 24 * HOUR - 1];
    expect(await Promise.all(ages.map(async (age) => brief(await gateway.ask(gatewayCall({}, age)))))).toEqual(
      expected,
    );
  });

  test.each([
    ["sale", "1"],
    ["authorize", "12"],
    ["capture", "21"],
    ["void", "22"],
    ["refund", "24"],
  ] as const)("about a %s is asked for with TRAN_TRTYPE %s and a new NONCE", async (kind, TRAN_TRTYPE) => {
    const { gateway, requests } = answered({ NONCE });
    expect(await gateway.ask(gatewayCall({ kind }))).toMatchObject({ state: "succeeded", details: original });
    expect(requests).toMatchObject([
      { TRTYPE: "90", TRAN_TRTYPE, ORDER: "001042", NONCE: expect.not.stringMatching(NONCE) },
    ]);
  });

  test("about a refund is not settled by its sale's approval", async () => {
    const call = gatewayCall({ kind: "refund" });
    expect(brief(await answered({ NONCE: call.parent?.lookup ?? "" }).gateway.ask(call))).toBe("pending doubt");
  });
});

describe("a follow-up", () => {
  test("is sent once, with its parent's references and the stored time", async () => {
    const { gateway, requests } = answered({});
    await gateway.send(gatewayCall({ kind: "capture", amount: 1000 }, MINUTE));
    expect(requests).toMatchObject([
      {
        TRTYPE: "21",
        AMOUNT: "10.00",
        ORDER: "001042",
        RRN: original.rrn,
        INT_REF: original.intRef,
        NONCE,
        TIMESTAMP: "20260701093000",
      },
    ]);
  });

  test.each([
    ["refund", { AMOUNT: "10.00" }, "succeeded"],
    ["refund", { AMOUNT: "39.90" }, "succeeded"],
    ["refund", { AMOUNT: "49.90" }, "pending doubt"],
    ["refund", { AMOUNT: "10.00", CURRENCY: "USD" }, "pending doubt"],
    ["capture", { AMOUNT: "10.00" }, "succeeded"],
    ["capture", { AMOUNT: "39.90" }, "pending doubt"],
    ["refund", { ACTION: "2", RC: "95" }, "failed 95"],
  ] as const)("a %s of 10.00 from 49.90, answered %j, is: %s", async (kind, changes, expected) => {
    const { gateway } = answered({ ...changes, NONCE });
    const call = gatewayCall({ kind, amount: 1000 });
    for (const outcome of [await gateway.send(call), await gateway.ask(call)]) {
      expect(brief(outcome)).toBe(expected);
      expect(outcome).not.toHaveProperty("moved");
    }
  });

  test.each([
    ["3", "-17", "pending -17 fault"],
    ["3", "-4", "pending -4"],
    ["3", "-24", "pending -24"],
    ["3", "-19", "pending -19"],
    ["1", "00", "pending 00"],
  ])("answered with ACTION %s and RC %s is: %s", async (ACTION, RC, expected) => {
    expect(brief(await answered({ ACTION, RC }).gateway.send(gatewayCall({ kind: "void" })))).toBe(expected);
  });

  test.each([
    ["nothing", "", "invalid_reply"],
    ["broken JSON", '{"RC":"00"', "invalid_reply"],
    ["unsigned JSON", JSON.stringify({ ...reply({ TRTYPE: "24" }), P_SIGN: "" }), "invalid_signature"],
    ["an error page", '<html><input name="RC" value="05">Error message: no</html>', "invalid_signature"],
  ])("answered with %s throws, having journalled what it sent", async (_, body, code) => {
    const call = gatewayCall({ kind: "refund" });
    await expect(
      borica({ ...options, fetch: answering(() => new Response(body)).fetch }).send(call),
    ).rejects.toMatchObject({ code });
    expect(call.entries).toEqual([
      { direction: "sent", verified: true, fields: expect.objectContaining({ TRTYPE: "24", RRN: "[redacted]" }) },
      { direction: "received", verified: false, fields: { error: code } },
    ]);
  });
});
