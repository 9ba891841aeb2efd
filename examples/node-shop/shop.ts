// A whole shop on SQLite. `npm start -- node` runs it against the simulated bank.
import { randomUUID } from "node:crypto";
import { serve } from "@hono/node-server";
import { createPayments } from "@stotinka/core";
import { borica } from "@stotinka/core/borica";
import { CATALOGUE, SHOP_NAME, storefront, type Checkout, type Outcome } from "@stotinka/demo/storefront";
import Database from "better-sqlite3";
import { Hono } from "hono";

const port = Number(process.env.PORT);
const shopUrl = `http://127.0.0.1:${port}`;
const products = CATALOGUE.map((product) => ({ ...product, id: product.handle }));

const db = new Database("shop.db").exec(`
  CREATE TABLE IF NOT EXISTS checkouts (id TEXT PRIMARY KEY, payment_id TEXT NOT NULL, customer_name TEXT NOT NULL);
  CREATE TABLE IF NOT EXISTS lines (checkout_id TEXT, handle TEXT, title TEXT, price INTEGER, quantity INTEGER);
  CREATE TABLE IF NOT EXISTS orders (number INTEGER PRIMARY KEY, checkout_id TEXT NOT NULL UNIQUE);
`);

const payments = await createPayments({
  database: "sqlite:payments.db",
  publicUrl: `${shopUrl}/stotinka`,
  accounts: {
    card: borica({
      environment: "test",
      terminal: process.env.BORICA_TERMINAL,
      merchantId: process.env.BORICA_MERCHANT_ID,
      merchantName: SHOP_NAME,
      privateKey: process.env.BORICA_KEY,
      // Only the sandbox needs these two: BORICA's own address and keys are built in.
      gatewayUrl: process.env.BORICA_GATEWAY_URL,
      gatewayKeys: process.env.BORICA_GATEWAY_KEY,
    }),
  },
  // Runs whether or not the shopper comes back, and may run twice, so it must be safe to repeat.
  onChange({ status, reference }): void {
    if (status === "paid") db.prepare("INSERT OR IGNORE INTO orders (checkout_id) VALUES (?)").run(reference);
  },
});

// Asks the bank about the shoppers who never came back.
setInterval(() => void payments.reconcile().catch(console.error), 2_000);

async function checkOut({ lines, customer }: Checkout): Promise<{ id: string; payUrl: string }> {
  const id = randomUUID();
  const payment = await payments.start({
    account: "card",
    reference: id,
    amount: lines.reduce((sum, { product, quantity }) => sum + product.price * quantity, 0),
    currency: "EUR",
    description: `Your order at ${SHOP_NAME}`,
    customer,
    locale: "en",
    returnUrl: `${shopUrl}/orders/${id}`,
    cancelUrl: `${shopUrl}/checkout`,
  });
  db.prepare("INSERT INTO checkouts VALUES (?, ?, ?)").run(id, payment.id, customer.name);
  const addLine = db.prepare("INSERT INTO lines VALUES (?, ?, ?, ?, ?)");
  for (const { product, quantity } of lines) addLine.run(id, product.handle, product.title, product.price, quantity);
  return { id, payUrl: payment.payUrl };
}

const findCheckout = db.prepare<string, { payment_id: string; customer_name: string; number: number | null }>(
  "SELECT * FROM checkouts LEFT JOIN orders ON checkout_id = id WHERE id = ?",
);
const findLines = db.prepare<string, { handle: string; title: string; price: number; quantity: number }>(
  "SELECT * FROM lines WHERE checkout_id = ?",
);

async function outcome(id: string): Promise<Outcome | undefined> {
  const checkout = findCheckout.get(id);
  if (!checkout) return undefined;
  const { status, amount, reviews, payUrl } = await payments.get(checkout.payment_id);
  return {
    orderNumber: checkout.number?.toString(),
    customerName: checkout.customer_name,
    lines: findLines.all(id).map(({ quantity, ...product }) => ({ product, quantity })),
    payment: { status, amount, needsReview: reviews.length > 0, payUrl },
  };
}

const pages = storefront({ products: () => Promise.resolve(products), checkOut, outcome });
const app = new Hono().all("/stotinka/*", (c) => payments.handle(c.req.raw)).all("*", (c) => pages.fetch(c.req.raw));
serve({ fetch: app.fetch, hostname: "127.0.0.1", port });
