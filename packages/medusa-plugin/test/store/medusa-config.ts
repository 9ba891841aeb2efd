import { readFileSync } from "node:fs";
import { defineConfig } from "@medusajs/framework/utils";
import { borica } from "@stotinka/core/borica";
import { bankTransfer, infopay } from "@stotinka/core/infopay";

const { options, terminals, transfers, clockFile } = JSON.parse(process.env.STORE_SETUP ?? "");
const resolve = "@stotinka/medusa-plugin/providers/stotinka";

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
        accounts: {
          card: borica(terminals.card),
          other: borica(terminals.other),
          bank: infopay(transfers.bank),
          transfer: bankTransfer(transfers.transfer),
        },
        now: () => new Date(Date.now() + Number(readFileSync(clockFile, "utf8"))),
        ...options,
      },
    },
  ],
  modules: [
    {
      resolve: "@medusajs/medusa/payment",
      options: {
        providers: [
          { resolve, id: "card", options: { account: "card" } },
          { resolve, id: "hold", options: { account: "card", capture: "manual" } },
          ...["other", "bank", "transfer"].map((account) => ({ resolve, id: account, options: { account } })),
        ],
      },
    },
  ],
});
