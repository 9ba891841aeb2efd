import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { ShopifySandbox } from "@stotinka/sandbox/shopify";
import { freePort, makeFolder, shopifyAddresses } from "@stotinka/testing";
import { type ShopifyApp, startShopifyApp } from "../packages/shopify-app/src/index.ts";

/** Opens the committed stores, which hold only what the sandbox made up. It must never change. */
const ENCRYPTION_KEY = Buffer.from("the key of the committed stores.").toString("base64");

export interface RunningApp extends ShopifyApp {
  readonly url: string;
}

/** Runs the app on loopback, with no background work, and tells the simulated Shopify where it is. */
export async function startApp(
  shopify: ShopifySandbox,
  env: Readonly<Record<string, string>> = {},
): Promise<RunningApp> {
  const folder = await makeFolder("compat-app");
  async function file(name: string, content: string): Promise<string> {
    await writeFile(join(folder.path, name), content);
    return join(folder.path, name);
  }
  const [port, sessionsPort] = [await freePort(), await freePort()];
  const url = `http://127.0.0.1:${port}`;
  shopify.registerApp(shopifyAddresses(url, sessionsPort));
  const variables = {
    SHOPIFY_API_KEY: shopify.clientId,
    SHOPIFY_API_SECRET: shopify.clientSecret,
    SHOPIFY_APP_URL: url,
    SHOPIFY_SANDBOX_URL: shopify.url,
    HOST: "127.0.0.1",
    PORT: String(port),
    SESSIONS_PORT: String(sessionsPort),
    MTLS_MODE: "node",
    MTLS_CA_FILE: await file("ca.pem", shopify.certificates.ca),
    TLS_CERT_FILE: await file("server.pem", shopify.certificates.server.cert),
    TLS_KEY_FILE: await file("server.key", shopify.certificates.server.key),
    STOTINKA_ENCRYPTION_KEYS: ENCRYPTION_KEY,
    DATABASE_URL: `sqlite:${join(folder.path, "app.db")}`,
    LOG_LEVEL: "error",
    ...env,
  };
  try {
    const app = await startShopifyApp(variables, { now: shopify.clock.now, background: false });
    return { ...app, url, close: () => app.close().finally(() => folder.remove()) };
  } catch (error) {
    await folder.remove();
    throw error;
  }
}
