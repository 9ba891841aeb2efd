import { createHash } from "node:crypto";
import type { RequestContext } from "@vendure/core";

/** Tells the session that started a payment from every other, and is of no use for signing in. */
export function sessionDigest({ session }: RequestContext): string {
  return session === undefined ? "" : createHash("sha256").update(session.token).digest("base64url");
}
