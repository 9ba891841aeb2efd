// Vendure with the built plugin and its own dummy handler. The tests' server also logs, and listens to every step.
import { type BoricaOptions, borica } from "@stotinka/core/borica";
import { StotinkaPlugin } from "@stotinka/vendure-plugin";
import { DefaultSchedulerPlugin, type VendureConfig, bootstrap, dummyPaymentHandler } from "@vendure/core";
import { z } from "zod";

const { port, database, terminal, plugin } = z
  .object({
    port: z.number(),
    database: z.custom<VendureConfig["dbConnectionOptions"]>(),
    terminal: z.custom<BoricaOptions>(),
    plugin: z.object({ backendUrl: z.string(), returnUrl: z.string(), routes: z.object({ mountedAt: z.string() }) }),
  })
  .parse(JSON.parse(process.env.SHOP ?? ""));

await bootstrap({
  apiOptions: { hostname: "127.0.0.1", port },
  authOptions: {
    tokenMethod: "bearer",
    superadminCredentials: { identifier: "admin", password: "a password for tests" },
  },
  dbConnectionOptions: database,
  paymentOptions: { paymentMethodHandlers: [dummyPaymentHandler] },
  plugins: [DefaultSchedulerPlugin.init(), StotinkaPlugin.init({ ...plugin, accounts: { card: borica(terminal) } })],
});

console.log("The test shop is ready.");
