import { createHash } from "node:crypto";
import { type Order, type RequestContext, idsAreEqual } from "@vendure/core";

/** Tells the session that started a payment from every other, and is of no use for signing in. */
export function sessionDigest({ session }: RequestContext): string {
  // From Vendure 3.8, a context that came through the job queue has a session without its token.
  const token = session?.token;
  return token === undefined ? "" : createHash("sha256").update(token).digest("base64url");
}

/** Whether the shopper is logged in as the order's customer. A guest who types that customer's e-mail is not. */
export function isSignedInAs({ apiType, activeUserId }: RequestContext, { customer }: Order): boolean {
  return apiType === "shop" && idsAreEqual(activeUserId, customer?.user?.id);
}
