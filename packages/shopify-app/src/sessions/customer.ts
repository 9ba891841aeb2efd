import { z } from "zod";
import type { App } from "../app.ts";
import type { SessionRow } from "../database/tables.ts";

const detail = z.string().optional();
const customerSchema = z.object({
  name: detail,
  email: detail,
  phone: detail,
  address: z.object({ line1: detail, line2: detail, city: detail, postalCode: detail, country: detail }),
});

export type SessionCustomer = z.output<typeof customerSchema>;

export function customerIn({ keyring }: App, { shop, sealed }: SessionRow): SessionCustomer | undefined {
  return sealed === null ? undefined : keyring.open(`customer:${shop}`, sealed, customerSchema);
}

/** Erases the customer from every session of a checkout. None of them can be paid afterwards. */
export async function eraseCustomer({ db }: App, shop: string, reference: string): Promise<void> {
  await db
    .updateTable("stotinka_shopify_sessions")
    .set({ sealed: null })
    .where((row) => row.and({ shop, reference }))
    .execute();
}
