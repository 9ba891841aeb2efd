import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { answers, freePort } from "@stotinka/testing";
import type { Page } from "playwright-core";
import { addFirstAdmin } from "../../../examples/medusa-store/demo/first-admin.mts";
import { medusaPlatform } from "../../../examples/medusa-store/demo/platform.mts";
import { seed } from "../../../examples/medusa-store/demo/seed.mts";
import { Project } from "../project.ts";
import { Scene } from "../scene.ts";

const GUIDE = "docs/medusa.md";

const LOGIN = { email: "admin@example.com", password: randomUUID() };

const CUSTOMER = {
  name: "Мария Петрова",
  email: "maria@example.com",
  phone: "+359881234567",
  address: { line1: "ул. Шипка 1", city: "София", postalCode: "1000", country: "BG" },
};

export async function installMedusa(path: string, version: string, node?: NodeJS.ProcessEnv): Promise<Project> {
  const medusa = ["admin-sdk", "cli", "framework", "medusa"].map((name) => [`@medusajs/${name}`, version] as const);
  const tools = { "@swc/core": "1", "@types/node": "20", "ts-node": "10", typescript: "5" };
  const store = await Project.create(path, { ...Object.fromEntries(medusa), ...tools }, node);
  await store.copy("medusa");
  await store.installTarballs(GUIDE);
  await store.printVersion("@medusajs/medusa");
  return store;
}

/** Builds the store as for production, pays for a cart, and finds the payment in the admin. */
export async function payOnMedusa(store: Project): Promise<void> {
  await using scene = new Scene();
  const port = await freePort();
  const backendUrl = `http://127.0.0.1:${port}`;
  const shopUrl = await scene.storefront();
  const own = { "https://api.shop.example": backendUrl, "https://shop.example": shopUrl };
  await store.save(GUIDE, "medusa-config.ts", own);
  await store.save(GUIDE, "src/subscribers/payment-review.ts");
  await store.run("npx medusa build");

  const env = {
    ...(await scene.bank(`${backendUrl}/stotinka`)),
    DATABASE_URL: await scene.database(),
    JWT_SECRET: randomUUID(),
    COOKIE_SECRET: randomUUID(),
    NODE_ENV: "production",
  };
  const built = "sh -c 'cd .medusa/server && exec ../../node_modules/.bin/medusa \"$@\"' medusa";
  await store.run(`${built} db:migrate --skip-scripts --skip-search`, env);
  await scene.server(
    store.start(`${built} start --host 127.0.0.1 --port ${port}`, answers(`${backendUrl}/health`), env),
  );
  await addFirstAdmin(backendUrl, env.JWT_SECRET, LOGIN);
  const shop = medusaPlatform(await seed(backendUrl, LOGIN, shopUrl, ["pp_stotinka_card"]));

  const [product] = await shop.products();
  assert(product);
  const cart = await shop.checkOut({ method: "card", lines: [{ product, quantity: 1 }], customer: CUSTOMER });
  const page = await scene.pay(cart.payUrl, `${shopUrl}/bg/paid/${cart.id}`);
  const outcome = await shop.outcome(cart.id);
  assert.deepEqual([outcome?.orderNumber, outcome?.payment.status], ["1", "paid"]);
  await findInAdmin(page, backendUrl);
}

async function findInAdmin(page: Page, backendUrl: string): Promise<void> {
  // In production, Medusa sets its cookie only behind HTTPS.
  await page.setExtraHTTPHeaders({ "x-forwarded-proto": "https" });
  await page.goto(`${backendUrl}/app/login`);
  await page.locator("[name=email]").fill(LOGIN.email);
  await page.locator("[name=password]").fill(LOGIN.password);
  await page.keyboard.press("Enter");
  await page.waitForURL("**/app/orders");
  await page.goto(`${backendUrl}/app/stotinka`);
  await page.getByRole("row").filter({ hasText: "#1" }).getByText("Paid").waitFor();
}
