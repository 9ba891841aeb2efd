import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { startSandbox } from "@stotinka/sandbox";
import { startShopify } from "@stotinka/sandbox/shopify";
import { answers, freePort, shopifyAddresses } from "@stotinka/testing";
import { openTerminal } from "../../../examples/demo/src/terminal.ts";
import { addAccounts } from "../../../examples/shopify-store/demo/set-up.mts";
import { snippet } from "../guide.ts";
import { Project } from "../project.ts";
import { Scene } from "../scene.ts";

const GUIDE = "docs/shopify.md";

export async function payOnShopify(path: string): Promise<void> {
  const project = await Project.create(path, {});
  await project.installTarballs(GUIDE);

  await using scene = new Scene();
  const shopify = await startShopify();
  scene.defer(() => shopify.close());
  const [port, sessionsPort] = [await freePort(), await freePort()];
  const appUrl = `http://127.0.0.1:${port}`;
  shopify.registerApp(shopifyAddresses(appUrl, sessionsPort));
  const sandbox = await startSandbox();
  scene.defer(() => sandbox.close());
  const bank = await openTerminal(sandbox, `${appUrl}/stotinka/return/borica-test`);

  await project.save(GUIDE, ".env", {
    "your-client-id": shopify.clientId,
    "your-client-secret": shopify.clientSecret,
    "your-encryption-key": randomBytes(32).toString("base64"),
    "https://app.example.com": appUrl,
  });
  await project.write("sessions.crt", shopify.certificates.server.cert);
  await project.write("sessions.key", shopify.certificates.server.key);
  await project.write("simulated-ca.pem", shopify.certificates.ca);
  const env = {
    HOST: "127.0.0.1",
    PORT: String(port),
    SESSIONS_PORT: String(sessionsPort),
    SHOPIFY_SANDBOX_URL: shopify.url,
    STOTINKA_GATEWAYS: JSON.stringify({
      borica: { test: { gatewayUrl: bank.BORICA_GATEWAY_URL, gatewayKeys: bank.BORICA_GATEWAY_KEY } },
    }),
  };
  const start = snippet(GUIDE, "start");
  const ready = answers(`${appUrl}/ready`);
  // First with the certificates that the package brings, which only the real Shopify can satisfy.
  await (await project.start(start, ready, env)).stop();
  await scene.server(project.start(start, ready, { ...env, MTLS_CA_FILE: "simulated-ca.pem" }));

  const shop = shopify.addShop("roses.myshopify.com");
  await addAccounts(shop, {
    "borica-test": {
      terminal: bank.BORICA_TERMINAL,
      merchantId: bank.BORICA_MERCHANT_ID,
      merchantName: "Rose Valley",
      privateKey: bank.BORICA_KEY,
    },
  });
  const { redirectUrl } = await shop.checkout({ amount: 4990 });
  assert(redirectUrl);
  await scene.pay(redirectUrl, shopify.url);
  const orders = shop.orders().map(({ status, captured }) => ({ status, captured }));
  assert.deepEqual(orders, [{ status: "paid", captured: 4990 }]);
}
