import { z } from "zod";
import type { App } from "../app.ts";

const SEALED = [
  ["stotinka_shopify_shops", "tokens"],
  ["stotinka_shopify_accounts", "account"],
  ["stotinka_shopify_sessions", "customer"],
  ["stotinka_shopify_data_requests", "dataRequest"],
] as const;

/** Encrypts with the first key whatever another has. Throws if that other is no longer listed. */
export async function reseal({ db, keyring, log }: Pick<App, "db" | "keyring" | "log">): Promise<void> {
  for (const [table, what] of SEALED) {
    const rows = await db
      .selectFrom(table)
      .select(["shop", "sealed"])
      .where("sealed", "is not", null)
      .where("sealed", "not like", `${keyring.prefix}%`)
      .execute();
    for (const { shop, sealed } of rows) {
      if (sealed === null) continue;
      const purpose = `${what}:${shop}` as const;
      const fresh = keyring.seal(purpose, keyring.open(purpose, sealed, z.unknown()));
      await db
        .updateTable(table)
        .set({ sealed: fresh })
        .where("shop", "=", shop)
        .where("sealed", "=", sealed)
        .execute();
    }
    if (rows.length > 0) log.info("Secrets were encrypted with the first key.", { table, count: rows.length });
  }
}
