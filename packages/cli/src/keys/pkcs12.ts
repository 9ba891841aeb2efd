import { createPrivateKey, createPublicKey, type KeyObject, sign, verify, X509Certificate } from "node:crypto";
import { StotinkaError } from "@stotinka/core";
import forge from "node-forge";
import type { Session } from "../session.ts";
import { existingPassphrase } from "./passphrase.ts";
import { mostRounds } from "./rounds.ts";

// OpenSSL 3, and so Node, no longer opens the RC2 that banks' bundles are still encrypted with.

const { asn1, pkcs12, pki } = forge;

/** Well above what tools use. Nothing can interrupt the hashing, and a damaged count can ask for hours. */
const MAX_ROUNDS = 2_000_000;

export interface Bundle {
  readonly keys: readonly KeyObject[];
  readonly certificates: readonly X509Certificate[];
  /** What opened it. */
  readonly passphrase: string;
}

function derOf(value: forge.asn1.Asn1): Buffer {
  return Buffer.from(asn1.toDer(value).getBytes(), "binary");
}

/** A bundle with no checksum can open with a key that is damaged inside. */
function isSound(key: KeyObject): boolean {
  const probe = Buffer.from("probe");
  return verify(null, probe, createPublicKey(key), sign(null, probe, key));
}

/** The library parses only RSA, and leaves any other key or certificate as it found it. */
function contentsOf(pfx: forge.pkcs12.Pkcs12Pfx): Omit<Bundle, "passphrase"> {
  const keys: KeyObject[] = [];
  const certificates: X509Certificate[] = [];
  for (const { type, key, cert, asn1: unparsed } of pfx.safeContents.flatMap(({ safeBags }) => safeBags)) {
    if (type === pki.oids.certBag) {
      certificates.push(new X509Certificate(derOf(cert ? pki.certificateToAsn1(cert) : unparsed)));
    } else {
      keys.push(
        createPrivateKey(key ? pki.privateKeyToPem(key) : { key: derOf(unparsed), format: "der", type: "pkcs8" }),
      );
    }
  }
  if (!keys.every(isSound)) throw new Error("A key does not verify its own signature.");
  return { keys, certificates };
}

function decode(der: Buffer): forge.asn1.Asn1 {
  return asn1.fromDer(der.toString("binary"), false);
}

function isTooSlow(der: Buffer): boolean {
  try {
    return mostRounds(decode(der)) > MAX_ROUNDS;
  } catch {
    // `unpack` names the damage.
    return false;
  }
}

/** Gives nothing for a wrong passphrase. */
function unpack(der: Buffer, passphrase: string, file: string): Bundle | undefined {
  let cause: string;
  try {
    return { ...contentsOf(pkcs12.pkcs12FromAsn1(decode(der), false, passphrase)), passphrase };
  } catch (error) {
    cause = error instanceof Error ? error.message : "";
  }
  if (cause.includes("MAC could not be verified")) return undefined;
  try {
    // The checksum takes a passphrase as UTF-16, and AES takes it as UTF-8, but the library gives both the same. The
    // checksum has held by now, so it is taken off for a second try.
    const pfx = decode(der);
    if (Array.isArray(pfx.value)) pfx.value.splice(2);
    return { ...contentsOf(pkcs12.pkcs12FromAsn1(pfx, false, forge.util.encodeUtf8(passphrase))), passphrase };
  } catch {
    if (/password/i.test(cause)) return undefined;
  }
  throw new StotinkaError(
    "invalid_key",
    /unsupported/i.test(cause)
      ? `${file} uses a cipher that cannot be read here. Unpack it with \`openssl pkcs12 -legacy -in <file> -out <file>.pem\`.`
      : `${file} is a damaged PKCS#12 bundle. Copy it again from the original, as a binary file.`,
  );
}

/** Opens the bundle in a block that `loadBlocks` gave. It asks for a passphrase only if there is one. */
export async function openBundle(session: Session, pem: string, file: string): Promise<Bundle> {
  const der = Buffer.from(pem.replace(/-----.*-----/g, ""), "base64");
  if (isTooSlow(der)) {
    throw new StotinkaError(
      "invalid_key",
      `${file} asks for more than ${MAX_ROUNDS.toLocaleString("en")} rounds of hashing. Copy it again from the original, or export it with fewer.`,
    );
  }
  const unprotected = unpack(der, "", file);
  if (unprotected !== undefined) return unprotected;
  const passphrase = await existingPassphrase(session, file);
  for (const candidate of new Set([passphrase, passphrase.trim()])) {
    const bundle = unpack(der, candidate, file);
    if (bundle !== undefined) return bundle;
  }
  throw new StotinkaError("invalid_key", `${file} does not open: the passphrase is wrong, or the file is damaged.`);
}
