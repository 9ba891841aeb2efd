import { randomBytes } from "node:crypto";

export function randomId(): string {
  return randomBytes(12).toString("hex");
}

/** The ids of groups may hold `+`, `/` and `=`. These always do, so that careless escaping shows at once. */
export function awkwardId(): string {
  return `${randomBytes(15).toString("base64")}+/${randomBytes(16).toString("base64").slice(0, 21)}=`;
}
