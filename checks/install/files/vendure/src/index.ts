import { bootstrap, mergeConfig } from "@vendure/core";
import { config } from "./vendure-config";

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
