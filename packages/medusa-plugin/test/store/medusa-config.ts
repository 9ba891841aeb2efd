import { readFileSync } from "node:fs";
import { defineConfig } from "@medusajs/framework/utils";
import { bankart } from "@stotinka/core/bankart";
import { borica } from "@stotinka/core/borica";
import { comfino } from "@stotinka/core/comfino";
import { costplus } from "@stotinka/core/costplus";
import { bankTransfer, infopay } from "@stotinka/core/infopay";

const { options, terminals, transfers, gateways, clockFile } = JSON.parse(process.env.STORE_SETUP ?? "");
const resolve = "@stotinka/medusa-plugin/providers/stotinka";

const accounts = {
  card: borica(terminals.card),
  other: borica(terminals.other),
  bank: infopay(transfers.bank),
  transfer: bankTransfer(transfers.transfer),
  bankart: bankart(gateways.bankart),
  choices: bankart({ ...gateways.choices, storedCards: true, instalments: { counts: [3, 6] } }),
  comfino: comfino({ ...gateways.comfino, offers: true }),
  costplus: costplus(gateways.costplus),
};

// It keeps Medusa's default locks, which hold within one process only.
export default defineConfig({
  projectConfig: {
    databaseUrl: process.env.DATABASE_URL,
    http: { storeCors: "", adminCors: "", authCors: "", jwtSecret: "test", cookieSecret: "test" },
  },
  admin: { disable: true },
  plugins: [
    {
      resolve: "@stotinka/medusa-plugin",
      options: {
        accounts,
        now: () => new Date(Date.now() + Number(readFileSync(clockFile, "utf8"))),
        ...options,
      },
    },
  ],
  modules: [
    { resolve: "@medusajs/medusa/search", disable: true },
    { resolve: "@medusajs/medusa/rbac", disable: process.env.MEDUSA_FF_RBAC !== "true" },
    {
      resolve: "@medusajs/medusa/payment",
      options: {
        providers: [
          ...Object.keys(accounts).map((account) => ({ resolve, id: account, options: { account } })),
          ...["card", "bankart"].map((account) => ({
            resolve,
            id: `${account}_hold`,
            options: { account, capture: "manual" },
          })),
        ],
      },
    },
  ],
});
