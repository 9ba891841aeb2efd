import { type AccountField, accountForms } from "@stotinka/core/internal/catalogue";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SHOP_IBAN, shop } from "../infopay/fixtures.ts";
import { anyText, near, oneOf, place } from "./mutations.ts";
import { forAll, valueOrRefusal } from "./property.ts";

const base64 = (text: string) => Buffer.from(text).toString("base64");
const SECRET = "s3cret-of-the-merchant";
const keys = { privateKey: base64(shop.keyPem), certificate: base64(shop.certificatePem) };
const erp = { "erp.uniqueId": SECRET, "erp.accessToken": SECRET };
const HIDDEN = [SECRET, keys.privateKey.slice(100, 140), shop.keyPem.split("\n")[3] ?? ""];

const VALUES: Record<string, Record<string, string>> = {
  borica: { terminal: "V1800001", merchantId: "1600000001", merchantName: "Shop", holdDays: "7", ...keys },
  infopay: { authId: SECRET, authSecret: SECRET, shopId: "1", iban: SHOP_IBAN, linkMinutes: "10", ...keys, ...erp },
  bankTransfer: { iban: SHOP_IBAN, beneficiary: "Роза ЕООД", bic: "BNBGBGSF", ...erp },
  bankart: { username: "shop", password: SECRET, apiKey: SECRET, sharedSecret: SECRET, "instalments.counts": "3, 6" },
  comfino: { apiKey: SECRET, merchant: "shop", currency: "PLN" },
  costplus: { apiKey: SECRET, merchantId: "project", paymentMethods: "credit-card", holdDays: "7" },
};

const ADDRESS = "http://127.0.0.1:1";
// The test certificate is valid throughout 2020.
const operator = { baseUrl: ADDRESS, gatewayUrl: ADDRESS, "erp.baseUrl": ADDRESS, now: () => new Date("2020-06-01") };

describe.each(accountForms)("the form of $gateway", (form) => {
  const values = VALUES[form.gateway] ?? {};
  const build = (changes: Record<string, string> = {}) =>
    form.build({ environment: "test", values: { ...values, ...changes }, operator });
  const facts = (changes?: Record<string, string>) => {
    const { name, environment, merchant, capabilities } = build(changes);
    return { name, environment, merchant, capabilities };
  };

  test("gives an account at the operator's address or a refusal with no secret in it, whatever is typed", () => {
    const { name, environment, capabilities } = build();
    const typed = ({ name, kind }: AccountField) =>
      kind === "key"
        ? fc.oneof(anyText, near(shop.keyPem, shop.certificatePem).map(base64))
        : near(values[name] ?? "1");
    const change = place.chain((at) => {
      const field = oneOf(form.fields, at);
      return fc.tuple(fc.constant(field.name), typed(field));
    });
    return forAll(
      fc.array(change, { minLength: 1, maxLength: 2 }),
      async (changes) => {
        const built = await valueOrRefusal(() => build(Object.fromEntries(changes)), HIDDEN);
        if (built !== undefined)
          expect(built).toMatchObject({ name, environment, capabilities: { origins: capabilities.origins } });
      },
      2,
    );
  });

  test("ignores all that a merchant sends under the name of another option", () => {
    const clean = facts();
    const name = fc.constantFrom("environment", "__proto__", "constructor", ...form.operatorOptions);
    return forAll(
      fc.array(fc.tuple(name, fc.oneof(anyText, fc.constantFrom("production", "http://127.0.0.1:2")))),
      (extra) => {
        expect(facts(Object.fromEntries(extra))).toEqual(clean);
      },
      1 / 3,
    );
  });

  test("takes a value with what pasting adds around it, and a field with nothing else as empty", () => {
    const clean = facts();
    const padding = fc.string({ unit: fc.constantFrom(" ", "\t", "\r\n", "\u00A0", "\u200B", "\uFEFF"), maxLength: 3 });
    const fields = form.fields.filter(({ name, kind }) => kind !== "key" || !(name in values));
    return forAll(
      fc.tuple(padding, padding),
      ([before, after]) => {
        const pasted = fields.map(({ name }) => [name, before + (values[name] ?? "") + after]);
        expect(facts(Object.fromEntries(pasted))).toEqual(clean);
      },
      1 / 3,
    );
  });
});
