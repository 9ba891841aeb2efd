import { DAY, toDecimal } from "@stotinka/core/internal";
import { z } from "zod";
import type { App } from "../app.ts";
import type { SessionRow } from "../database/tables.ts";
import { SESSION_LIFE_MS } from "../sessions/checkout.ts";
import { customerIn, eraseCustomer } from "../sessions/customer.ts";
import { findShop } from "../shopify/shops.ts";

export interface Contact {
  readonly email?: string | null | undefined;
  readonly phone?: string | null | undefined;
}

/** Shopify gives the merchant this long to answer a data request. */
const KEEP_MS = 30 * DAY;

const contactSchema = z.object({ email: z.string().optional(), phone: z.string().optional() });
const heldSchema = z.array(z.looseObject({ customer: contactSchema }));

function isSamePerson(one: Contact, other: Contact): boolean {
  // The last nine digits are the same with a country code and without.
  const marks = ({ email, phone }: Contact): string[] => [
    email?.trim().toLowerCase() ?? "",
    phone?.replace(/\D/g, "").slice(-9) ?? "",
  ];
  return marks(one).some((mark) => mark !== "" && marks(other).includes(mark));
}

/** Shopify sends no order ids with a session, so a customer can only be found by e-mail or phone. */
async function personalSessions(app: App, shop: string, contact?: Contact): Promise<SessionRow[]> {
  const sessions = await app.db
    .selectFrom("stotinka_shopify_sessions")
    .selectAll()
    .where("shop", "=", shop)
    .where("sealed", "is not", null)
    .execute();
  return sessions.filter((session) => contact === undefined || isSamePerson(customerIn(app, session) ?? {}, contact));
}

async function erase(app: App, sessions: readonly SessionRow[]): Promise<void> {
  for (const { shop, reference } of sessions) {
    // The ledger erases its copy once a payment takes no attempts. A transfer under way is left to end, or its order would be lost.
    for (const { id, status } of await app.payments.find({ scope: shop, reference })) {
      if (status !== "processing") await app.payments.cancel(id);
    }
    await eraseCustomer(app, shop, reference);
  }
}

/** Sets aside what we hold of a customer, for the merchant to download. */
export async function prepareData(app: App, shop: string, id: string, contact: Contact): Promise<void> {
  const held = (await personalSessions(app, shop, contact)).map((session) => ({
    payment: session.id,
    createdAt: new Date(session.createdAt).toISOString(),
    amount: toDecimal(session.amount, session.currency),
    currency: session.currency,
    customer: customerIn(app, session),
  }));
  const sealed = held.length === 0 ? null : app.keyring.seal(`dataRequest:${shop}`, held);
  await app.db
    .insertInto("stotinka_shopify_data_requests")
    .values({ shop, id, sealed, createdAt: app.now() })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

export async function preparedData(app: App, shop: string, id: string): Promise<z.output<typeof heldSchema>> {
  const request = await app.db
    .selectFrom("stotinka_shopify_data_requests")
    .select("sealed")
    .where((row) => row.and({ shop, id }))
    .executeTakeFirst();
  return request?.sealed == null ? [] : app.keyring.open(`dataRequest:${shop}`, request.sealed, heldSchema);
}

export async function redactCustomer(app: App, shop: string, contact: Contact): Promise<void> {
  await erase(app, await personalSessions(app, shop, contact));
  for (const { id } of await app.db
    .selectFrom("stotinka_shopify_data_requests")
    .select("id")
    .where("shop", "=", shop)
    .execute()) {
    if (!(await preparedData(app, shop, id)).some(({ customer }) => isSamePerson(customer, contact))) continue;
    await app.db
      .updateTable("stotinka_shopify_data_requests")
      .set({ sealed: null })
      .where((row) => row.and({ shop, id }))
      .execute();
  }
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
