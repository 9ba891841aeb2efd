import { readFileSync } from "node:fs";
import { accountForms } from "@stotinka/core/internal/catalogue";
import { startSandbox } from "@stotinka/sandbox";
import { expect, onTestFinished, test } from "vitest";
import type { FollowUpKind } from "../src/model/records.ts";
import { privateKey } from "./support/borica-shop.ts";
import { DAY } from "./support/shop.ts";
import { bankart, bankTransfer, borica, comfino, costplus, type Gateway, infopay } from "./support/insides.ts";

const TRIES = { one: "one try", one_success: "once", many: "repeatedly" };

function followUp({ capabilities }: Gateway, kind: FollowUpKind) {
  const rules = capabilities.followUps[kind];
  if (rules === undefined) return "no";
  return [
    rules.partial ? "any part" : "whole",
    (rules.partial || rules.tries === "one") && TRIES[rules.tries],
    rules.withinMs !== undefined && `${Math.floor(rules.withinMs / DAY)} days`,
    kind === "void" && capabilities.voidsSales && "of a sale",
  ];
}

async function rowOf(gateway: Gateway) {
  const { capabilities, statement, name } = gateway;
  const currency = capabilities.currencies?.[0] ?? "EUR";
  const payment = {
    ...{ reference: "r", amount: 150_000, currency, description: "", customer: null, lines: null, expiresAt: 0 },
    ...({ locale: "en", capture: "automatic", wallets: true } as const),
  };
  const choices = await gateway.choices?.(payment, Date.now());
  const cells = [
    capabilities.currencies ?? "any",
    ...(["capture", "void", "refund"] as const).map((kind) => followUp(gateway, kind)),
    // A plain transfer has nobody to ask.
    [capabilities.acknowledgement && "notification", name !== "bankTransfer" && "asking", statement && "statement"],
    [
      choices?.instalments && "instalments",
      choices?.offers && "offers",
      choices?.cardFields && "card fields",
      "forgetCard" in gateway && "saved cards",
    ],
    "withdraw" in gateway ? "yes" : "no",
  ];
  return [name, ...cells.map((cell) => [cell].flat().filter(Boolean).join(", "))];
}

test("the docs' table says what each gateway declares", async () => {
  const sandbox = await startSandbox();
  onTestFinished(sandbox.close);
  const shop = await sandbox.infopay.addShop();
  const { baseUrl, uniqueId, accessToken, iban } = sandbox.infopay.addCompany({ iban: shop.iban });
  const erp = { baseUrl, uniqueId, accessToken };
  const terminal = { terminal: "V1800001", merchantId: "1600000001", merchantName: "Shop", privateKey };
  const gateways = [
    borica({ environment: "test", ...terminal, gatewayUrl: sandbox.borica.gatewayUrl }),
    infopay({ ...shop, environment: "test", erp }),
    bankTransfer({ environment: "test", iban, beneficiary: "Shop", erp }),
    bankart({ ...sandbox.bankart.addMerchant(), instalments: { counts: [3] }, cardFields: true, storedCards: true }),
    comfino({ ...sandbox.comfino.addMerchant(), choices: true }),
    costplus(sandbox.costplus.addMerchant()),
  ];
  expect(gateways.map(({ name }) => name)).toEqual(accountForms.map(({ gateway }) => gateway));

  const page = readFileSync(new URL("../../../docs/gateways.md", import.meta.url), "utf8");
  const table = Array.from(page.matchAll(/^\| \[`(\w+)`\]\(.*?\) *\|(.*)\|$/gm), ([, name, cells = ""]) => [
    name,
    ...cells.split("|").map((cell) => cell.trim()),
  ]);
  expect(table).toEqual(await Promise.all(gateways.map(rowOf)));
});
