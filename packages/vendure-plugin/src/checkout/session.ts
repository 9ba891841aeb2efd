import { createHash } from "node:crypto";
import { type Order, type RequestContext, idsAreEqual } from "@vendure/core";

/** Tells the session that started a payment from every other, and is of no use for signing in. */
export function sessionDigest({ session }: RequestContext): string {
  return session === undefined ? "" : createHash("sha256").update(session.token).digest("base64url");
}

/** Whether the shopper is logged in as the order's customer. A guest who types that customer's e-mail is not. */
export function isSignedInAs({ apiType, activeUserId }: RequestContext, { customer }: Order): boolean {
  return apiType === "shop" && idsAreEqual(activeUserId, customer?.user?.id);
}
