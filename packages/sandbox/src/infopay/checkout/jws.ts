import { verify, type KeyObject, type X509Certificate } from "node:crypto";
import type { Call } from "../call.ts";
import { Refusal } from "../../refusal.ts";

const DETACHED = /^([\w-]+)\.\.([\w-]+)$/;

/** RS256 over the encoded header and the encoded payload (RFC 7515, appendix F). */
export function verifiesDetached(jws: string, payload: Buffer, key: KeyObject): boolean {
  const [, header, signature] = DETACHED.exec(jws) ?? [];
  if (header === undefined || signature === undefined) return false;
  const input = Buffer.from(`${header}.${payload.toString("base64url")}`);
  return verify("sha256", input, key, Buffer.from(signature, "base64url"));
}

/** Trusts only the registered certificate: whoever makes a JWS also chooses its `x5c`. */
export function checkSignature({ headers, body }: Call, certificate: X509Certificate, now: number): void {
  const jws = headers.get("x-jws-signature");
  if (jws === null) throw refused("is required");
  const [, header] = DETACHED.exec(jws) ?? [];
  if (header === undefined) throw refused("must be header..signature, both in base64url without padding");

  const expected = JSON.stringify({ x5c: [certificate.raw.toString("base64")], alg: "RS256" });
  if (Buffer.from(header, "base64url").toString() !== expected) {
    throw refused(`must have exactly the header {"x5c":["<the shop's registered certificate>"],"alg":"RS256"}`);
  }
  if (now < Date.parse(certificate.validFrom) || now > Date.parse(certificate.validTo)) {
    throw refused("names a certificate that is not in date");
  }
  if (!verifiesDetached(jws, body, certificate.publicKey)) throw refused("does not match the bytes of the body");
}

function refused(problem: string): Refusal {
  return new Refusal(400, `X-JWS-Signature ${problem}`);
}
