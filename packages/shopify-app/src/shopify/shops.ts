import { z } from "zod";
import type { App } from "../app.ts";
import type { Config } from "../config.ts";
import type { ShopRow } from "../database/tables.ts";

/** Tokens are sent to this host. The library's own check also lets other domains through. */
export const shopSchema: z.ZodType<string> = z
  .string()
  .max(100)
  .toLowerCase()
  .regex(/^[a-z0-9][a-z0-9-]*\.myshopify\.com$/);

/** Where an address of the form `https://<shop>/…` really is. */
export function locate({ sandboxUrl }: Config, address: string): string {
  const { host, pathname, search } = new URL(address);
  const shop = shopSchema.parse(host);
  return `${sandboxUrl ?? "https:/"}/${shop}${pathname}${search}`;
}

export function findShop({ db }: App, shop: string): Promise<ShopRow | undefined> {
  return db.selectFrom("stotinka_shopify_shops").selectAll().where("shop", "=", shop).executeTakeFirst();
}
