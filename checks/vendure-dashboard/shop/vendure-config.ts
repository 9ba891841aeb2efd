import { readFileSync } from "node:fs";
import { borica } from "@stotinka/core/borica";
import { StotinkaPlugin } from "@stotinka/vendure-plugin";
import type { VendureConfig } from "@vendure/core";
import { DashboardPlugin } from "@vendure/dashboard/plugin";

// What the plugin's `startShop` hands to its server. The dashboard's build reads this file too, without it.
const { port, database, terminal, clockFile, plugin } = JSON.parse(process.env.SHOP ?? "{}");

export const config: VendureConfig = {
  apiOptions: { hostname: "127.0.0.1", port },
  authOptions: {
    tokenMethod: "bearer",
    superadminCredentials: { identifier: "admin", password: "a password for tests" },
  },
  dbConnectionOptions: database ?? { type: "better-sqlite3", database: ":memory:" },
  paymentOptions: { paymentMethodHandlers: [] },
  plugins: [
    DashboardPlugin.init({ route: "dashboard", appDir: process.env.DASHBOARD_BUILD ?? "dist" }),
    StotinkaPlugin.init({
      backendUrl: "https://api.shop.example",
      returnUrl: "https://shop.example",
      accounts: () => borica(terminal),
      now: () => new Date(Date.now() + Number(readFileSync(clockFile, "utf8"))),
      ...plugin,
    }),
  ],
};
