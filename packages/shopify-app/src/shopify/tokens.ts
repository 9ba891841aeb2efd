import { setTimeout as sleep } from "node:timers/promises";
import type { Session } from "@shopify/shopify-api";
import { StotinkaError } from "@stotinka/core";
import { DAY, HOUR, MINUTE, SECOND } from "@stotinka/core/internal";
import { z } from "zod";
import type { App } from "../app.ts";
import type { ShopRow } from "../database/tables.ts";
import type { Piece } from "../worker.ts";
import { findShop } from "./shops.ts";

const LOCK_MS = MINUTE;
const LOCK_PATIENCE_MS = 20 * SECOND;
/** A refresh token lasts 90 days. */
const IDLE_REFRESH_MS = 30 * DAY;

const tokensSchema = z.object({ access: z.string(), expiresAt: z.number().optional(), refresh: z.string().optional() });

/** A wrong client secret gets a 401 too, and must not cost every shop its tokens. */
const deadTokenError = z.object({
  response: z.object({
    code: z.literal(401),
    body: z.object({ error_description: z.string().includes("refresh_token") }),
  }),
});

/** A grant as it is stored: both tokens in one value, so that they are written together. */
export function tokenColumns(app: App, session: Session): Pick<ShopRow, "sealed" | "dueAt" | "lockedUntil"> {
  const now = app.now();
  const tokens = tokensSchema.parse({
    access: session.accessToken,
    // The library counts from the machine's clock.
    expiresAt: session.expires && now + session.expires.getTime() - Date.now(),
    refresh: session.refreshToken,
  });
  const dueAt = tokens.refresh === undefined ? null : now + IDLE_REFRESH_MS;
  return { sealed: app.keyring.seal(`tokens:${session.shop}`, tokens), dueAt, lockedUntil: 0 };
}

/** Gives false if another holds the lock, or has refreshed since `shop` was read. */
async function refresh(app: App, { shop, sealed }: ShopRow, refreshToken: string): Promise<boolean> {
  const now = app.now();
  const row = app.db.updateTable("stotinka_shopify_shops").where("shop", "=", shop);
  const lockedUntil = now + LOCK_MS;
  const lock = row.set({ lockedUntil }).where("sealed", "=", sealed).where("lockedUntil", "<=", now);
  if ((await lock.executeTakeFirst()).numUpdatedRows === 0n) return false;

  // An install or an uninstall clears the lock, and so wins over a refresh that is under way.
  const held = row.where("lockedUntil", "=", lockedUntil);
  try {
    const { session } = await app.shopify.auth.refreshToken({ shop, refreshToken });
    await held.set(tokenColumns(app, session)).execute();
  } catch (error) {
    const isDead = deadTokenError.safeParse(error).success;
    await held.set({ lockedUntil: 0, ...(isDead && { sealed: null, dueAt: null }) }).execute();
    if (!isDead) throw error;
    app.log.error("A shop's refresh token is dead. Its merchant must open the app again.", { shop });
  }
  return true;
}

/** A token that is believed to work, other than `spent`. Gives nothing when only the merchant can get us one. */
export async function accessToken(app: App, shop: string, spent?: string): Promise<string | undefined> {
  const deadline = performance.now() + LOCK_PATIENCE_MS;
  for (let refreshed = false; performance.now() < deadline;) {
    const row = await findShop(app, shop);
    if (row?.sealed == null) return undefined;
    const tokens = app.keyring.open(`tokens:${shop}`, row.sealed, tokensSchema);
    if (refreshed || (tokens.access !== spent && (tokens.expiresAt ?? Infinity) > app.now() + MINUTE))
      return tokens.access;
    if (tokens.refresh === undefined) return undefined;
    refreshed = await refresh(app, row, tokens.refresh);
    if (!refreshed) await sleep(50);
  }
  throw new StotinkaError(
    "gateway_unreachable",
    "another process is still refreshing the shop's token. It is tried again.",
  );
}

export async function dueRefreshes(app: App, limit: number): Promise<Piece[]> {
  const now = app.now();
  const due = await app.db
    .selectFrom("stotinka_shopify_shops")
    .select("shop")
    .where("dueAt", "<=", now)
    .limit(limit)
    .execute();
  return due.map(({ shop }) => async (): Promise<void> => {
    const claim = app.db
      .updateTable("stotinka_shopify_shops")
      .set({ dueAt: now + HOUR })
      .where("shop", "=", shop);
    const { numUpdatedRows } = await claim.where("dueAt", "<=", now).executeTakeFirst();
    if (numUpdatedRows > 0n) await accessToken(app, shop);
  });
}
