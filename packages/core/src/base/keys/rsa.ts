import type { KeyObject } from "node:crypto";
import { StotinkaError } from "../errors.ts";

/** Refuses a key, public or private, unless it is RSA of this size. */
export function requireRsa(key: KeyObject, bits: number, subject: string): void {
  const type = key.asymmetricKeyType ?? "unknown";
  const size = key.asymmetricKeyDetails?.modulusLength;
  if (type === "rsa" && size === bits) return;
  const found = type === "rsa" ? `an RSA key of ${size ?? 0} bits` : `a key of type ${type.toUpperCase()}`;
  throw new StotinkaError("invalid_key", `${subject} is ${found}. It must be an RSA key of ${bits} bits.`);
}
