import { bootstrap, mergeConfig } from "@vendure/core";
import { config } from "./vendure-config";

// Another plugin's ways to refund. Vendure knows this option from 3.8.
const refundDestinations = Object.entries({ credit: "Settled", voucher: "Pending" }).map(([code, state]) => ({
  code,
  description: [{ languageCode: "en", value: code }],
  isAvailable: (): boolean => true,
  createRefund: (): object => ({ state }),
}));
Object.assign(config.paymentOptions, { refundDestinations });

void bootstrap(
  mergeConfig(config, {
    apiOptions: { hostname: "127.0.0.1", port: Number(process.env.PORT) },
    authOptions: {
      tokenMethod: "bearer",
      superadminCredentials: { identifier: "superadmin", password: process.env.SUPERADMIN_PASSWORD },
    },
    dbConnectionOptions: { synchronize: true },
  }),
);
