import { borica } from "@stotinka/core/borica";
import { bankTransfer, infopay } from "@stotinka/core/infopay";
import { StotinkaPlugin } from "@stotinka/vendure-plugin";
import { DefaultSchedulerPlugin, type VendureConfig } from "@vendure/core";

function required(name: string): string {
  const value = process.env[name];
  if (!value) throw new Error(`${name} is not set. Set it, or run the demo: npm start -- vendure`);
  return value;
}

const shopUrl = required("SHOP_URL");

// A real bank is asked for its statement a few times a day. The simulated one does not mind being hurried.
const erp = {
  baseUrl: process.env.INFOPAY_URL,
  uniqueId: process.env.INFOPAY_UNIQUE_ID,
  accessToken: process.env.INFOPAY_ACCESS_TOKEN,
  statementGapMs: 5_000,
};

export const config: VendureConfig = {
  apiOptions: { hostname: "127.0.0.1", port: Number(required("PORT")), cors: { origin: shopUrl } },
  authOptions: {
    tokenMethod: "bearer",
    superadminCredentials: { identifier: "superadmin", password: required("SUPERADMIN_PASSWORD") },
  },
  // A real store uses PostgreSQL or MySQL, and migrations.
  dbConnectionOptions: {
    type: "better-sqlite3",
    database: required("DATABASE_FILE"),
    enableWAL: true,
    synchronize: true,
  },
  paymentOptions: { paymentMethodHandlers: [] },
  // A real store runs its tasks in the worker. This one has none.
  schedulerOptions: { runTasksInWorkerOnly: false },
  plugins: [
    DefaultSchedulerPlugin.init(),
    StotinkaPlugin.init({
      backendUrl: required("BACKEND_URL"),
      returnUrl: `${shopUrl}/orders/{order_code}`,
      cancelUrl: `${shopUrl}/checkout`,
      accounts: {
        card: borica({
          environment: "test",
          terminal: process.env.BORICA_TERMINAL,
          merchantId: process.env.BORICA_MERCHANT_ID,
          merchantName: "Rose & Clay",
          privateKey: process.env.BORICA_KEY,
          // Only the sandbox needs these two: BORICA's own address and keys are built in.
          gatewayUrl: process.env.BORICA_GATEWAY_URL,
          gatewayKeys: process.env.BORICA_GATEWAY_KEY,
        }),
        bank: infopay({
          environment: "test",
          baseUrl: process.env.INFOPAY_URL,
          authId: process.env.INFOPAY_AUTH_ID,
          authSecret: process.env.INFOPAY_AUTH_SECRET,
          shopId: process.env.INFOPAY_SHOP_ID,
          iban: process.env.INFOPAY_IBAN,
          privateKey: process.env.INFOPAY_KEY,
          certificate: process.env.INFOPAY_CERTIFICATE,
          erp,
        }),
        transfer: bankTransfer({
          environment: "test",
          iban: process.env.INFOPAY_IBAN,
          beneficiary: "Rose & Clay",
          erp,
        }),
      },
    }),
  ],
};
