import { type KeyObject, sign, type X509Certificate } from "node:crypto";

/** The protected header, encoded. `x5c` comes first and is standard Base64, unlike the rest of a JWS. */
export function protectedHeader(certificate: X509Certificate): string {
  return Buffer.from(JSON.stringify({ x5c: [certificate.raw.toString("base64")], alg: "RS256" })).toString("base64url");
}

/** The body is encoded, as in RFC 7515 appendix F. This is not the unencoded payload of RFC 7797. */
export function signingInput(header: string, body: Buffer): Buffer {
  return Buffer.from(`${header}.${body.toString("base64url")}`);
}

/** The value of X-JWS-Signature. */
export function detachedJws(header: string, body: Buffer, key: KeyObject): string {
  return `${header}..${sign("sha256", signingInput(header, body), key).toString("base64url")}`;
}
