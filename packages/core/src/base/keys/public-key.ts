import { createHash, createPublicKey, type KeyObject, X509Certificate } from "node:crypto";
import { StotinkaError } from "../errors.ts";
import { type Block, describeBlocks } from "./blocks.ts";
import { type KeySource, loadBlocks } from "./source.ts";

export interface PublicKey {
  readonly key: KeyObject;
  /** Set if the key came inside one. Its dates are not checked. */
  readonly certificate?: X509Certificate;
}

function open({ label, pem }: Block, subject: string): PublicKey {
  try {
    if (label !== "CERTIFICATE") return { key: createPublicKey(pem) };
    const certificate = new X509Certificate(pem);
    return { key: certificate.publicKey, certificate };
  } catch {
    throw new StotinkaError("invalid_key", `${subject} is damaged. Copy it again from the original file.`);
  }
}

function isIssuer({ key, certificate }: PublicKey, among: readonly PublicKey[]): boolean {
  if (certificate === undefined) return false;
  return among.some(
    (other) =>
      other.certificate?.issuer === certificate.subject && !other.key.equals(key) && other.certificate.verify(key),
  );
}

/** Reads the public keys and certificates in a source. Of a chain it gives the holder's, never an authority's. */
export function readPublicKeys(source: KeySource, subject: string): [PublicKey, ...PublicKey[]] {
  const blocks = loadBlocks(source, subject);
  const keys = blocks
    .filter(({ label }) => /^(CERTIFICATE|(RSA )?PUBLIC KEY)$/.test(label))
    .map((block) => open(block, subject));
  const [first, ...rest] = keys.filter((key) => !isIssuer(key, keys));
  if (first !== undefined) return [first, ...rest];
  throw new StotinkaError(
    "invalid_key",
    `${subject} holds ${describeBlocks(blocks)}. It needs a public key or a certificate.`,
  );
}

/** SHA-256 of a public key's SPKI DER, in hex. */
export function fingerprint(key: KeyObject): string {
  return createHash("sha256")
    .update(key.export({ type: "spki", format: "der" }))
    .digest("hex");
}
