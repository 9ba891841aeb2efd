import { randomBytes } from "node:crypto";

/** 80 random bits after the time, which keeps new rows together in an index. */
export function newId(prefix: string): string {
  return `${prefix}_${Date.now().toString(36).padStart(9, "0")}${randomBytes(10).toString("hex")}`;
}

export function newToken(): string {
  return randomBytes(24).toString("base64url");
}
