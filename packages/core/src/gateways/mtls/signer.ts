import { createHmac } from "node:crypto";
import type { SignedMtlsQuery } from "./canonical.ts";
import type { HmacSettings } from "./settings.ts";

export interface SignedMtlsSigner {
  /** Gives the query that is signed and sent, encoded and with no "?". Default: `canonicalQuery`. */
  canonicalize?(query: SignedMtlsQuery): string;
  /** Gives the whole value of the signature's header. */
  sign(canonical: string): string | Promise<string>;
}

export function hmacSigner({ secret, algorithm }: HmacSettings): SignedMtlsSigner {
  return { sign: (canonical: string): string => createHmac(algorithm, secret).update(canonical).digest("hex") };
}
