import { createHash, createHmac } from "node:crypto";

export type BodyDigest = "sha512" | "md5";

/** The parts of a request or a callback that are signed, each exactly as it travels. */
export interface Signed {
  readonly method: string;
  readonly body: Uint8Array;
  readonly contentType: string;
  readonly date: string;
  /** The path with its query. */
  readonly requestUri: string;
}

const PASSWORD_ROUNDS = 10;

export function signingText({ method, body, contentType, date, requestUri }: Signed, digest: BodyDigest): string {
  return [method, createHash(digest).update(body).digest("hex"), contentType, date, requestUri].join("\n");
}

export function signature(sharedSecret: string, signed: Signed, digest: BodyDigest): string {
  return createHmac("sha512", sharedSecret).update(signingText(signed, digest)).digest("base64");
}

export function authorization(username: string, password: string, hashPassword: boolean): string {
  let sent = password;
  for (let round = 0; hashPassword && round < PASSWORD_ROUNDS; round++) {
    sent = createHash("sha1").update(sent).digest("hex");
  }
  return `Basic ${Buffer.from(`${username}:${sent}`).toString("base64")}`;
}
