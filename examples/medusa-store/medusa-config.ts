import { defineConfig } from "@medusajs/framework/utils";
import { borica } from "@stotinka/core/borica";
import { bankTransfer, infopay } from "@stotinka/core/infopay";

const { env } = process;

// A real bank is asked for its statement a few times a day. The simulated one does not mind being hurried.
const erp = {
  baseUrl: env.INFOPAY_URL,
  uniqueId: env.INFOPAY_UNIQUE_ID,
  accessToken: env.INFOPAY_ACCESS_TOKEN,
  statementGapMs: 5_000,
};

// `medusa build` reads this file too, where there is no terminal and no key.
const accounts = env.BORICA_TERMINAL && {
  card: borica({
    environment: "test",
    terminal: env.BORICA_TERMINAL,
    merchantId: env.BORICA_MERCHANT_ID,
    merchantName: "Rose & Clay",
    privateKey: env.BORICA_KEY,
    // Only the sandbox needs these two: BORICA's own address and keys are built in.
    gatewayUrl: env.BORICA_GATEWAY_URL,
    gatewayKeys: env.BORICA_GATEWAY_KEY,
  }),
  bank: infopay({
    environment: "test",
    baseUrl: env.INFOPAY_URL,
    authId: env.INFOPAY_AUTH_ID,
    authSecret: env.INFOPAY_AUTH_SECRET,
    shopId: env.INFOPAY_SHOP_ID,
    iban: env.INFOPAY_IBAN,
    privateKey: env.INFOPAY_KEY,
    certificate: env.INFOPAY_CERTIFICATE,
    erp,
  }),
  transfer: bankTransfer({ environment: "test", iban: env.INFOPAY_IBAN, beneficiary: "Rose & Clay", erp }),
};

const shopUrl = env.SHOP_URL ?? "http://localhost:8000";

export default defineConfig({
  projectConfig: {
    databaseUrl: env.DATABASE_URL,
    http: { storeCors: "", adminCors: "", authCors: "", jwtSecret: env.JWT_SECRET, cookieSecret: env.COOKIE_SECRET },
    // The demo's admin is served over plain HTTP on loopback. A real store must leave this out.
    cookieOptions: { secure: false },
  },
  plugins: [
    {
      resolve: "@stotinka/medusa-plugin",
      options: {
        backendUrl: env.BACKEND_URL,
        accounts,
        returnUrl: `${shopUrl}/orders/{cart_id}`,
        cancelUrl: `${shopUrl}/checkout`,
        capture: "automatic",
        locale: "en",
      },
    },
  ],
  modules: [
    {
      resolve: "@medusajs/medusa/payment",
      options: {
        providers: ["card", "bank", "transfer"].map((account) => ({
          resolve: "@stotinka/medusa-plugin/providers/stotinka",
          id: account,
          options: { account },
        })),
      },
    },
    {
      // Medusa's default locks hold within one process only, and a server with a worker is already two.
      resolve: "@medusajs/medusa/locking",
      options: {
        providers: [{ resolve: "@medusajs/medusa/locking-postgres", id: "locking-postgres", is_default: true }],
      },
    },
  ],
});
