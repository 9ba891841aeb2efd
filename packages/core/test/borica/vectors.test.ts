import { createPublicKey, verify } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { fingerprint, readPublicKeys } from "../../src/base/keys/public-key.ts";
import { ENVIRONMENTS } from "../../src/gateways/borica/environments.ts";
import { BoricaClient } from "../../src/gateways/borica/index.ts";
import { replySource, requestSource, type Scheme } from "../../src/gateways/borica/mac.ts";
import { answering, customer, echo, type Fields, options, original, shopKeys, signText } from "./bank.ts";

interface Vector {
  id: string;
  scheme: Scheme;
  fields: Fields & { TRTYPE: keyof typeof KINDS; ORDER: string; NONCE: string };
  macSource: string;
}

interface SignedVector extends Vector {
  requestNonce?: string;
  expected: {
    verifiesWithoutRfuDash: boolean;
    verifiesWithRfuDash: boolean;
    verifiesWithProductionKey: boolean;
    outcome: keyof typeof RESULTS | "reject";
  };
}

const KINDS = { 1: "sale", 12: "authorize", 21: "capture", 22: "void", 24: "refund", 90: "status" } as const;
const RESULTS = {
  approved: "approved",
  declined: "declined",
  not_found: "absent",
  gateway_error: "refused",
  unknown: "unknown",
};

const folder = fileURLToPath(new URL("../../../../../shared/vectors/borica/", import.meta.url));
const json = (name: string) => JSON.parse(readFileSync(folder + name, "utf8"));

if (!existsSync(folder)) {
  test("BORICA's vectors", ({ skip }) => {
    const note = "../shared/vectors/borica is absent, so BORICA's published vectors were not checked";
    if (process.env.STOTINKA_REQUIRE_ALL) throw new Error(note);
    console.warn(note);
    skip(note);
  });
} else {
  const strings: { requests: Vector[]; responses: Vector[]; mInfo: { json: string; base64: string }[] } =
    json("mac-strings.json");
  const signed: SignedVector[] = json("responses.json").vectors;
  const builtIn = { ...options, gatewayKeys: undefined, currency: "BGN" };

  test.each(["test", "production"] as const)("the built-in %s key is the published one", (environment) => {
    const [{ key }] = readPublicKeys(`${folder}borica-${environment}.pem`, "key");
    expect(createPublicKey(ENVIRONMENTS[environment].publicKey).equals(key)).toBe(true);
    expect(fingerprint(key)).toBe(ENVIRONMENTS[environment].fingerprint);
  });

  test.each(strings.requests)(
    "request $id is signed over the published string",
    async ({ scheme, fields, macSource }) => {
      const { fetch, requests } = answering((request) =>
        echo(request, { CURRENCY: fields.CURRENCY ?? "EUR", TERMINAL: fields.TERMINAL ?? "" }),
      );
      const client = new BoricaClient({
        ...options,
        scheme,
        fetch,
        terminal: fields.TERMINAL,
        merchantId: fields.MERCHANT ?? options.merchantId,
        currency: fields.CURRENCY,
        now: () => new Date((fields.TIMESTAMP ?? "").replace(/(....)(..)(..)(..)(..)(..)/, "$1-$2-$3T$4:$5:$6Z")),
      });
      const kind = KINDS[fields.TRTYPE];
      const ids = { order: fields.ORDER, nonce: fields.NONCE };
      const money = { ...ids, amount: Number(fields.AMOUNT?.replace(".", "")), description: fields.DESC };
      if (kind === "status") {
        await client.status({ ...ids, kind: fields.TRAN_TRTYPE === "1" ? "sale" : "refund", originalNonce: null });
      } else if (kind === "sale" || kind === "authorize") {
        requests.push(client[kind]({ ...money, customer }).fields);
      } else {
        await client[kind]({ ...money, rrn: fields.RRN ?? original.rrn, intRef: fields.INT_REF ?? original.intRef });
      }
      expect(requestSource(scheme, fields)).toBe(macSource);
      expect(requests).toMatchObject([{ ...fields, P_SIGN: signText(macSource, shopKeys.privateKey) }]);
    },
  );

  test.each(strings.responses)("reply $id verifies over the published string", ({ fields, macSource }) => {
    const reply = new BoricaClient(options).verify(
      { ...fields, P_SIGN: signText(macSource) },
      { kind: KINDS[fields.TRTYPE] },
    );
    expect(reply).toMatchObject({ action: fields.ACTION, code: fields.RC, order: fields.ORDER });
  });

  test.each(strings.mInfo)("M_INFO of $json", (vector) => {
    const { cardholderName: name, email, mobilePhone } = JSON.parse(vector.json);
    const phone = mobilePhone && `+${String(mobilePhone.cc)}${String(mobilePhone.subscriber)}`;
    const { fields } = new BoricaClient(options).sale({ order: 1, amount: 1, customer: { name, email, phone } });
    expect(fields.M_INFO).toBe(vector.base64);
  });

  describe.each(signed)("$id, signed by BORICA", ({ fields, expected, requestNonce }) => {
    const kind = KINDS[fields.TRTYPE];

    test("fits the forms and the keys that it should", () => {
      const fits = (slot: boolean, key: string) =>
        verify("sha256", Buffer.from(replySource(fields, slot)), key, Buffer.from(fields.P_SIGN ?? "", "hex"));
      expect(fits(false, ENVIRONMENTS.test.publicKey)).toBe(expected.verifiesWithoutRfuDash);
      expect(fits(true, ENVIRONMENTS.test.publicKey)).toBe(expected.verifiesWithRfuDash);
      expect(fits(false, ENVIRONMENTS.production.publicKey)).toBe(expected.verifiesWithProductionKey);
    });

    test.each([
      ["the built-in key", undefined],
      ["an expired certificate", `${folder}borica-test-2020-expired.cer`],
    ])(`is ${expected.outcome} under %s`, (_, gatewayKeys) => {
      const read = () => new BoricaClient({ ...builtIn, gatewayKeys }).verify(fields, { kind });
      if (expected.outcome === "reject") expect(read).toThrow(/^invalid_(reply|signature)/);
      else
        expect(read()).toMatchObject({ result: RESULTS[expected.outcome], approved: expected.outcome === "approved" });
    });

    test("is refused in production", () => {
      const client = new BoricaClient({ ...builtIn, environment: "production" });
      expect(() => client.verify(fields, { kind })).toThrow(/^invalid_(reply|signature)/);
    });

    if (requestNonce !== undefined && kind !== "sale" && kind !== "authorize") {
      test("is taken as the answer to its request", async () => {
        const client = new BoricaClient({ ...builtIn, fetch: answering(() => fields).fetch });
        const ids = { order: fields.ORDER, nonce: requestNonce };
        const reply = await (kind === "status"
          ? client.status({ ...ids, kind: fields.TRAN_TRTYPE === "1" ? "sale" : "refund", originalNonce: fields.NONCE })
          : client[kind]({ ...ids, ...original, amount: 100 }));
        expect(reply.code).toBe(fields.RC);
      });
    }
  });
}
