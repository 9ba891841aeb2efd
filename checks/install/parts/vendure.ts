import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { setTimeout } from "node:timers/promises";
import { answers, freePort } from "@stotinka/testing";
import { z } from "zod";
import { seed } from "../../../examples/vendure-store/demo/seed.mts";
import { Session } from "../../../examples/vendure-store/demo/session.mts";
import { snippet } from "../guide.ts";
import { Project } from "../project.ts";
import { Scene } from "../scene.ts";

const GUIDE = "docs/vendure.md";

const FAILURE = "... on ErrorResult { errorCode message }";

/** One a request, because the first makes the session that the others need. */
const CHECKOUT = [
  `addItemToOrder(productVariantId: 1, quantity: 1)`,
  `setCustomerForOrder(input: { firstName: "Мария", lastName: "Петрова", emailAddress: "maria@example.com" })`,
  `setOrderShippingAddress(input: { streetLine1: "ул. Шипка 1", city: "София", countryCode: "BG" })`,
  `setOrderShippingMethod(shippingMethodId: [1])`,
];

const REFUNDS = z.object({
  payments: z.array(z.object({ refunds: z.array(z.object({ total: z.number(), state: z.string() })) })),
});

export async function installVendure(path: string, version: string): Promise<Project> {
  const store = await Project.create(path, { "@vendure/core": version, "@types/node": "20", pg: "8", typescript: "5" });
  await store.copy("vendure");
  await store.installTarballs(GUIDE);
  await store.printVersion("@vendure/core");
  return store;
}

export async function payOnVendure(store: Project, afterwards?: (admin: Session) => Promise<void>): Promise<void> {
  await using scene = new Scene();
  const port = await freePort();
  const backendUrl = `http://127.0.0.1:${port}`;
  const shopUrl = await scene.storefront();
  const own = { "https://api.shop.example": backendUrl, "https://shop.example": shopUrl };
  await store.save(GUIDE, "src/vendure-config.ts", own);
  await store.run("npx tsc");

  const env = {
    ...(await scene.bank(`${backendUrl}/stotinka`)),
    DATABASE_URL: await scene.database(),
    PORT: String(port),
    SUPERADMIN_PASSWORD: randomUUID(),
  };
  await scene.server(store.start("node dist/index.js", answers(`${backendUrl}/health`), env));
  const admin = await seed(backendUrl, env.SUPERADMIN_PASSWORD, {});
  await admin.call(snippet(GUIDE, "add-method"));

  const shopper = new Session(`${backendUrl}/shop-api`);
  for (const step of CHECKOUT) await shopper.call(`mutation { ${step} { ${FAILURE} } }`);
  const { code } = z.object({ code: z.string() }).parse(await shopper.call("{ activeOrder { code } }"));
  const { payUrl } = z.object({ payUrl: z.string() }).parse(await shopper.call(snippet(GUIDE, "start")));
  await scene.pay(payUrl, `${shopUrl}/orders/${code}`);

  const status = await shopper.call(snippet(GUIDE, "status"), { code });
  assert.deepEqual(status, { status: "paid", onOrder: true, awaited: false, needsReview: false });
  assert.deepEqual(await admin.call("{ orders { items { code state } } }"), {
    items: [{ code, state: "PaymentSettled" }],
  });
  await afterwards?.(admin);
}

/** A refund to store credit or a voucher must not go back to the card as well. */
export async function refundElsewhere(admin: Session): Promise<void> {
  for (const wish of ['amount: 100, destination: "voucher"', 'amount: 200, destination: "credit"', "amount: 300"]) {
    await admin.call(`mutation { refundOrder(input: { paymentId: 1, ${wish} }) { ${FAILURE} } }`);
  }
  const refunds = async (): Promise<string[]> => {
    const order = REFUNDS.parse(await admin.call("{ order(id: 1) { payments { refunds { total state } } } }"));
    return order.payments.flatMap((one) => one.refunds.map(({ total, state }) => `${total} ${state}`)).sort();
  };
  for (let tries = 0; tries < 240 && (await refunds()).includes("300 Pending"); tries++) await setTimeout(250);
  assert.deepEqual(await refunds(), ["100 Pending", "200 Settled", "300 Settled"]);
}
