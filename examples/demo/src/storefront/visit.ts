import type { Context } from "hono";
import { getCookie, setCookie } from "hono/cookie";
import { z } from "zod";

export const MAX_QUANTITY = 9;
const MAX_CHECKOUTS = 10;
const COOKIE = "visit";

const visitSchema = z.object({
  /** Quantities by product id. */
  cart: z.record(z.string(), z.int().min(1).max(MAX_QUANTITY)),
  /** This browser's checkouts, newest first. */
  checkouts: z.array(z.string()).max(MAX_CHECKOUTS),
  /** The checkout that is paying for the cart, which stays full until then. */
  paying: z.string().optional(),
});

/** What the storefront remembers about a browser. It is all in a cookie, and holds no price. */
export type Visit = z.infer<typeof visitSchema>;

export function readVisit(c: Context): Visit {
  try {
    return visitSchema.parse(JSON.parse(getCookie(c, COOKIE) ?? ""));
  } catch {
    return { cart: {}, checkouts: [] };
  }
}

export function saveVisit(c: Context, visit: Visit): void {
  const kept = { ...visit, checkouts: visit.checkouts.slice(0, MAX_CHECKOUTS) };
  setCookie(c, COOKIE, JSON.stringify(kept), { httpOnly: true, sameSite: "Lax", maxAge: 24 * 60 * 60 });
}
