import { toDecimal } from "@stotinka/core/internal";
import { z } from "zod";
import type { App } from "../app.ts";
import { customerIn } from "../sessions/customer.ts";
import { type Contact, isSamePerson, personalSessions } from "./contact.ts";

const TABLE = "stotinka_shopify_data_requests";

const contactSchema = z.object({ email: z.string().optional(), phone: z.string().optional() });
const heldSchema = z.array(z.looseObject({ customer: contactSchema }));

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
    .insertInto(TABLE)
    .values({ shop, id, sealed, createdAt: app.now() })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

export async function preparedData(app: App, shop: string, id: string): Promise<z.output<typeof heldSchema>> {
  const request = await app.db
    .selectFrom(TABLE)
    .select("sealed")
    .where((row) => row.and({ shop, id }))
    .executeTakeFirst();
  return request?.sealed == null ? [] : app.keyring.open(`dataRequest:${shop}`, request.sealed, heldSchema);
}

export async function erasePreparedData(app: App, shop: string, contact: Contact): Promise<void> {
  for (const { id } of await app.db.selectFrom(TABLE).select("id").where("shop", "=", shop).execute()) {
    if (!(await preparedData(app, shop, id)).some(({ customer }) => isSamePerson(customer, contact))) continue;
    await app.db
      .updateTable(TABLE)
      .set({ sealed: null })
      .where((row) => row.and({ shop, id }))
      .execute();
  }
}
