import { createHash, createHmac } from "node:crypto";
import type { Connector } from "./merchants.ts";
import { Refusal } from "./refusal.ts";

export type Digest = "sha512" | "md5";

export interface Message {
  readonly method: string;
  readonly body: Buffer | string;
  readonly contentType: string;
  readonly date: string;
  readonly uri: string;
}

export function sign(secret: string, digest: Digest, message: Message): string {
  const hash = createHash(digest).update(message.body).digest("hex");
  const text = `${message.method}\n${hash}\n${message.contentType}\n${message.date}\n${message.uri}`;
  return createHmac("sha512", Buffer.from(secret, "utf8")).update(text, "utf8").digest("base64");
}

function hashed(password: string, rounds: number): string {
  return rounds === 0 ? password : hashed(createHash("sha1").update(password).digest("hex"), rounds - 1);
}

export function checkLogin({ username, password, hashedPassword }: Connector, header: string | undefined): void {
  const pair = `${username}:${hashed(password, hashedPassword ? 10 : 0)}`;
  if (header !== `Basic ${Buffer.from(pair).toString("base64")}`) throw new Refusal(401, 1000, "Invalid credentials");
}

/** Gives the digest that the request was signed with. */
export function checkSignature({ sharedSecret }: Connector, message: Message, given: string | undefined): Digest {
  if (Number.isNaN(Date.parse(message.date))) throw new Refusal(401, 1004, "The Date header is missing or invalid");
  const digest = (["sha512", "md5"] as const).find((each) => sign(sharedSecret, each, message) === given);
  if (digest === undefined) throw new Refusal(401, 1004, "Signature invalid");
  return digest;
}
