import { generateKeyPairSync } from "node:crypto";
import { accountForms } from "@stotinka/core/internal/catalogue";
import { expect, test } from "vitest";

const formOf = (name: string) => accountForms.find(({ gateway }) => gateway === name) ?? expect.unreachable();

test("a form takes its kinds, choices, defaults and required fields from the gateway's schema", () => {
  const fields = Object.fromEntries(formOf("borica").fields.map((field) => [field.name, field]));
  expect(fields).toMatchObject({
    terminal: { kind: "text", required: true },
    privateKey: { kind: "key", required: true },
    passphrase: { kind: "secret", required: false },
    scheme: { kind: "choice", choices: ["MAC_GENERAL", "MAC_EXTENDED", "MAC_ADVANCED"], preset: "MAC_GENERAL" },
    holdDays: { kind: "number", required: false, preset: "30" },
    forceChallenge: { kind: "switch" },
    "orderRange.first": { kind: "number", required: false },
  });
  const isRequired = (gateway: string) => formOf(gateway).fields.find(({ name }) => name === "erp.uniqueId")?.required;
  expect([isRequired("infopay"), isRequired("bankTransfer")]).toEqual([false, true]);
});

test.each(accountForms)("no field of $gateway is an address, and its keys and secrets are marked", (form) => {
  for (const { name, kind } of form.fields) {
    expect(name).not.toMatch(/url|host|gatewayKeys|fetch|logger/i);
    if (/privateKey|certificate/i.test(name)) expect(kind).toBe("key");
    if (/secret|token|passphrase|(?<!hash)password|apiKey/i.test(name)) expect(kind).toBe("secret");
  }
  expect(form.operatorOptions).toEqual(expect.arrayContaining(Object.values(form.operatorMustSet).flat()));
});

test("a merchant's values reach only fields, and the operator's only the rest", () => {
  const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const values = {
    ...{ terminal: "V1800001", merchantId: "1600000001", merchantName: "Shop", holdDays: "7" },
    ...{
      "orderRange.first": "5",
      "orderRange.last": "9",
      gatewayUrl: "http://127.0.0.1:2/",
      environment: "production",
    },
    privateKey: privateKey.export({ type: "pkcs8", format: "der" }).toString("base64"),
  };
  const operator = { gatewayUrl: "http://127.0.0.1:1/", terminal: "V1800002" };
  expect(formOf("borica").build({ environment: "test", values, operator })).toMatchObject({
    environment: "test",
    merchant: "V1800001",
    capabilities: { origins: ["http://127.0.0.1:1"], holdMs: 7 * 86_400_000, numbers: { first: 5, last: 9 } },
  });
});

test("a shopper is not offered a card by a Bankart account that takes only Flik", () => {
  const called = (values: Record<string, string>) => formOf("bankart").methodFor(values).en;
  expect([called({ cardFields: "true", debitOnly: "false" }), called({ debitOnly: "true" })]).toEqual(["Card", "Flik"]);
});

test.each(accountForms)("no setting of $gateway stands for a function", ({ operatorOptions }) => {
  expect(operatorOptions.filter((name) => ["fetch", "logger", "now"].includes(name))).toEqual([]);
});
