import { existsSync, readFileSync } from "node:fs";
import { buildSchema, getOperationAST, getVariableValues, parse, validate } from "graphql";
import { parse as parseToml } from "smol-toml";
import { expect, test } from "vitest";
import { API_VERSION } from "../src/shopify/library.ts";
import { install, newBankAccount, openShop, visit } from "./support/merchant.ts";
import { DAY, MINUTE, useWorld } from "./support/world.ts";

const world = useWorld();
const SCHEMA = new URL(`../../../../shared/vectors/shopify/payments-apps-${API_VERSION}.graphql`, import.meta.url);
const toml = (path: string) => parseToml(readFileSync(new URL(`../${path}`, import.meta.url), "utf8"));

test("every operation that we send, with its variables, is valid in Shopify's schema", async ({ skip }) => {
  skip(!existsSync(SCHEMA) && !process.env.STOTINKA_REQUIRE_ALL, "../shared/vectors/shopify is absent");
  const { shop, buy } = await openShop(world(), { capture: "manual" });
  const [captured, voided] = [await buy(), await buy()];
  for (const [kind, { id }] of [
    ["capture", captured],
    ["refund", captured],
    ["void", voided],
  ] as const) {
    for (const test of [false, true]) {
      await shop[kind](id, { body: { test } });
      await world().advance();
    }
  }
  const other = await install(world());
  await other.addAccount("infopay-test", (await newBankAccount(world())).checkout);
  other.shop.activate();
  const link = await visit((await visit((await other.shop.checkout()).redirectUrl)).location);
  world().sandbox.infopay.approve(link.location ?? "", { settleAfterMs: 9 * DAY });
  await world().advance(2 * MINUTE);
  await world().advance(3 * DAY);
  await other.post("/accounts/infopay-test/off");

  const schema = buildSchema(readFileSync(SCHEMA, "utf8"));
  const operations = world().shopify.operations();
  for (const { query, variables } of operations) {
    const document = parse(query);
    expect(validate(schema, document)).toEqual([]);
    expect(
      getVariableValues(schema, getOperationAST(document)?.variableDefinitions ?? [], { ...Object(variables) }).errors,
    ).toBeUndefined();
  }
  const finals = ["payment", "refund", "capture", "void"].flatMap((kind) => [
    `${kind}SessionResolve`,
    `${kind}SessionReject`,
  ]);
  expect(new Set(operations.map(({ field }) => field))).toEqual(
    new Set([...finals, "paymentSessionPending", "paymentsAppConfigure"]),
  );
});

test("the app's TOML names its routes, its version and the mandatory topics, and is not embedded", () => {
  const uri = "https://app.example.com/webhooks";
  expect(toml("shopify.app.toml")).toMatchObject({
    embedded: false,
    access_scopes: { scopes: "write_payment_gateways,write_payment_sessions" },
    auth: { redirect_urls: ["https://app.example.com/auth/callback"] },
    webhooks: {
      api_version: API_VERSION,
      subscriptions: [
        { uri, topics: ["app/uninstalled"] },
        { uri, compliance_topics: ["customers/data_request", "customers/redact", "shop/redact"] },
      ],
    },
  });
});

test("the extension's TOML is one offsite extension with the four session routes, and no oversell protection", () => {
  const urls = ["payment", "refund", "capture", "void"].map((kind) => [
    `${kind}_session_url`,
    `https://sessions.example.com/${kind}`,
  ]);
  const file = toml("extensions/offsite/shopify.extension.toml");
  expect(file).toMatchObject({
    api_version: API_VERSION,
    extensions: [
      {
        ...Object.fromEntries(urls),
        type: "payments_extension",
        test_mode_available: true,
        supports_installments: false,
        supports_deferred_payments: false,
        targeting: [{ target: "payments.offsite.render" }],
      },
    ],
  });
  expect(JSON.stringify(file)).not.toContain("oversell");
});
