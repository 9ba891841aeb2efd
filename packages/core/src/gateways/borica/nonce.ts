import { randomBytes } from "node:crypto";

const DIGITS = 32;

let unused = "";

/** 16 random bytes in upper-case hex. They are drawn in batches, as for `randomUUID`, since each draw has a fixed cost. */
export function newNonce(): string {
  if (unused === "") unused = randomBytes(1024).toString("hex").toUpperCase();
  const nonce = unused.slice(0, DIGITS);
  unused = unused.slice(DIGITS);
  return nonce;
}
