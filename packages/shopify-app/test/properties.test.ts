import { parse, toDecimal } from "@stotinka/core/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { editValue, mutate, mutation, valueEdits } from "../../core/test/hostile/mutations.ts";
import { expectHidden, forAll, valueOrRefusal } from "../../core/test/hostile/property.ts";
import { FOLLOW_UP_SCHEMAS, paymentRequestSchema } from "../src/sessions/requests.ts";
import { openShop, visit } from "./support/merchant.ts";
import { useWorld } from "./support/world.ts";

const world = useWorld();

const PERSONAL = ["Мария", "Петрова", "maria@example.com", "881234567", "Шипка"];
const [given_name, family_name, email, phone_number, line1] = PERSONAL;
const common = { id: "a1", gid: "gid://shopify/PaymentSession/a1", amount: "49.90", currency: "EUR", test: true };
const payment = {
  ...{ ...common, group: "g1", kind: "sale", merchant_locale: "bg" },
  payment_method: { type: "offsite", data: { cancel_url: "https://shop.example/checkout" } },
  customer: {
    email,
    phone_number,
    locale: "bg",
    billing_address: { given_name, family_name, line1, country_code: "BG" },
  },
};
const followUp = { ...common, payment_id: "a0" };
const KINDS = [
  ["payment", paymentRequestSchema, payment],
  ["refund", FOLLOW_UP_SCHEMAS.refund, followUp],
  ["capture", FOLLOW_UP_SCHEMAS.capture, followUp],
  ["void", FOLLOW_UP_SCHEMAS.void, followUp],
] as const;

test.for(KINDS)("an odd %s session has whole units, or is refused without showing the shopper", ([, schema, genuine]) =>
  forAll(valueEdits, async (edits) => {
    const read = await valueOrRefusal(
      () => parse(schema, editValue(genuine, edits), "invalid_input", "body"),
      PERSONAL,
    );
    if (read?.amount != null) expect(Number.isSafeInteger(read.amount) && read.amount > 0).toBe(true);
  }),
);

test("a session's amount is exactly what Shopify wrote", () =>
  forAll(
    fc.tuple(fc.integer({ min: 1, max: Number.MAX_SAFE_INTEGER }), fc.constantFrom("EUR", "JPY", "KWD")),
    ([units, currency]) => {
      expect(paymentRequestSchema.parse({ ...payment, amount: toDecimal(units, currency), currency }).amount).toBe(
        units,
      );
    },
  ));

test("an odd session is stored or turned away, and the work that follows moves no money", async () => {
  const { shop } = await openShop(world());
  const { shopify, sandbox, sessionsPort, logs } = world();
  await world().restart({ MTLS_MODE: "proxy", MTLS_TRUSTED_PROXIES: "127.0.0.1" });
  const certificate = encodeURIComponent(shopify.certificates.client.cert);
  const headers = { "shopify-shop-domain": shop.domain, "x-client-certificate": certificate };
  const post = async (kind: string, body: string) =>
    (await visit(`http://127.0.0.1:${sessionsPort}/${kind}`, { method: "POST", headers, body })).status;

  let count = 0;
  await forAll(fc.tuple(fc.constantFrom(...KINDS), mutation), async ([[kind, , genuine], how]) => {
    const body = JSON.stringify({ ...genuine, id: `session-${count++}` });
    expect([200, 201, 400]).toContain(await post(kind, mutate(body, how)));
  });
  expect(await post("payment", JSON.stringify(payment))).toBe(200);
  expect(await post("payment", "[".repeat(30_000) + "]".repeat(30_000))).toBe(400);
  expect(await post("payment", " ".repeat(64 * 1024 + 1))).toBe(413);
  await world().advance();
  expect(sandbox.borica.movements()).toEqual([]);
  expectHidden(logs.join("\n"), [...PERSONAL, shopify.clientSecret]);
});
