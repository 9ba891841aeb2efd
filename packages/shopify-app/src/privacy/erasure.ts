import { DAY } from "@stotinka/core/internal";
import type { App } from "../app.ts";
import type { SessionRow } from "../database/tables.ts";
import { SESSION_LIFE_MS } from "../sessions/checkout.ts";
import { eraseCustomer } from "../sessions/customer.ts";
import { findShop } from "../shopify/shops.ts";
import { type Contact, personalSessions } from "./contact.ts";
import { erasePreparedData } from "./data-requests.ts";

/** Shopify gives the merchant this long to answer a data request. */
const KEEP_MS = 30 * DAY;

async function erase(app: App, sessions: readonly SessionRow[]): Promise<void> {
  for (const { shop, reference } of sessions) {
    // The ledger erases its copy once a payment takes no attempts. A transfer under way is left to end, or its order would be lost.
    for (const { id, status } of await app.payments.find({ scope: shop, reference })) {
      if (status !== "processing") await app.payments.cancel(id);
    }
    await eraseCustomer(app, shop, reference);
  }
}

export async function redactCustomer(app: App, shop: string, contact: Contact): Promise<void> {
  await erase(app, await personalSessions(app, shop, contact));
  await erasePreparedData(app, shop, contact);
}

/** Erases a shop's credentials and customers. The record of money stays: amounts, times and ids. */
export async function redactShop(app: App, shop: string): Promise<void> {
  const { db } = app;
  if ((await findShop(app, shop))?.installedAt != null) return;
  await erase(app, await personalSessions(app, shop));
  await db.deleteFrom("stotinka_shopify_sessions").where("shop", "=", shop).where("openedAt", "is", null).execute();
  await db
    .updateTable("stotinka_shopify_sessions")
    .set({ cancelUrl: `https://${shop}/` })
    .where("shop", "=", shop)
    .execute();
  await db
    .updateTable("stotinka_shopify_reports")
    .set({ redirectUrl: null, dueAt: null })
    .where("shop", "=", shop)
    .execute();
  for (const table of ["accounts", "data_requests", "webhooks", "shops"] as const) {
    await db.deleteFrom(`stotinka_shopify_${table}`).where("shop", "=", shop).execute();
  }
}

/** Erases what has been kept for long enough. */
export async function forgetExpired({ db, now }: App): Promise<void> {
  await db
    .updateTable("stotinka_shopify_sessions")
    .set({ sealed: null })
    .where("sealed", "is not", null)
    .where("createdAt", "<=", now() - SESSION_LIFE_MS)
    .execute();
  for (const table of ["data_requests", "webhooks"] as const) {
    await db
      .deleteFrom(`stotinka_shopify_${table}`)
      .where("createdAt", "<=", now() - KEEP_MS)
      .execute();
  }
}
