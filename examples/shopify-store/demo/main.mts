import { randomBytes } from "node:crypto";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { launch } from "@stotinka/demo";
import { type ShopifySandbox, startShopify } from "@stotinka/sandbox/shopify";
import { freePort, shopifyAddresses } from "@stotinka/testing";
import { setUp } from "./set-up.mts";

const COMMAND = fileURLToPath(
  new URL("bin/stotinka-shopify.mjs", import.meta.resolve("@stotinka/shopify-app/package.json")),
);

let shopify: ShopifySandbox | undefined;

await launch(async (stage) => {
  const simulator = await startShopify({ port: Number(new URL(stage.shopUrl).port) });
  shopify = simulator;
  const [port, sessionsPort] = [await freePort(), await freePort()];
  const appUrl = `http://127.0.0.1:${port}`;
  simulator.registerApp(shopifyAddresses(appUrl, sessionsPort));

  async function file(name: string, content: string): Promise<string> {
    await writeFile(join(stage.folder, name), content, { mode: 0o600 });
    return join(stage.folder, name);
  }

  const terminal = await stage.openTerminal(`${appUrl}/stotinka/return/borica-test`);
  const bank = await stage.openBankAccount();
  await stage.startServer({
    name: "the app",
    command: process.execPath,
    args: [COMMAND],
    cwd: stage.folder,
    env: {
      SHOPIFY_API_KEY: simulator.clientId,
      SHOPIFY_API_SECRET: simulator.clientSecret,
      SHOPIFY_APP_URL: appUrl,
      SHOPIFY_SANDBOX_URL: simulator.url,
      HOST: "127.0.0.1",
      PORT: String(port),
      SESSIONS_PORT: String(sessionsPort),
      DATABASE_URL: "sqlite:shopify.db",
      MTLS_MODE: "node",
      MTLS_CA_FILE: await file("ca.pem", simulator.certificates.ca),
      TLS_CERT_FILE: await file("server.pem", simulator.certificates.server.cert),
      TLS_KEY_FILE: await file("server.key", simulator.certificates.server.key),
      STOTINKA_ENCRYPTION_KEYS: randomBytes(32).toString("base64"),
      STOTINKA_GATEWAYS: JSON.stringify({
        borica: { test: { gatewayUrl: terminal.BORICA_GATEWAY_URL, gatewayKeys: terminal.BORICA_GATEWAY_KEY } },
        infopay: { test: { baseUrl: bank.INFOPAY_URL, "erp.baseUrl": bank.INFOPAY_URL, "erp.statementGapMs": 10_000 } },
        bankTransfer: { test: { "erp.baseUrl": bank.INFOPAY_URL, "erp.statementGapMs": 10_000 } },
      }),
    },
    readyUrl: `${appUrl}/ready`,
  });

  const shop = simulator.addShop("roses.myshopify.com", { name: "Rose Valley" });
  await stage.step("Installing the app in a shop", () => setUp(shop, { ...terminal, ...bank }));
  const newShop = simulator.addShop("new-shop.myshopify.com", { name: "New shop" });
  return {
    shopUrl: shop.url,
    bankUrl: stage.bankUrl,
    notes: [
      `Admin: ${shop.adminUrl}`,
      "",
      `To install the app yourself: ${newShop.adminUrl}`,
      `  Terminal ID: ${terminal.BORICA_TERMINAL ?? ""}`,
      `  Merchant ID: ${terminal.BORICA_MERCHANT_ID ?? ""}`,
      `  Private key: ${await file("borica.key", terminal.BORICA_KEY ?? "")}`,
    ],
  };
});

await shopify?.close();
