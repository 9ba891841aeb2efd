import { X509Certificate } from "node:crypto";
import { createSecureContext, type SecureContext } from "node:tls";
import { systemCode } from "../../base/errors.ts";
import { type Block, describeBlocks } from "../../base/keys/blocks.ts";
import { readPrivateKey } from "../../base/keys/private-key.ts";
import { type KeySource, loadBlocks } from "../../base/keys/source.ts";
import type { Logger } from "../../base/logger.ts";
import { SignedMtlsConfigError } from "./errors.ts";
import type { TlsSettings } from "./settings.ts";

/** A system's bundle is larger than any key may be. */
const MAX_BUNDLE_BYTES = 1024 * 1024;

function certificatesIn(blocks: readonly Block[], subject: string): X509Certificate[] {
  const found = blocks.filter(({ label }) => label === "CERTIFICATE");
  if (found.length === 0) {
    throw new SignedMtlsConfigError(`${subject} holds ${describeBlocks(blocks)}. It needs a certificate.`);
  }
  try {
    return found.map(({ pem }) => new X509Certificate(pem));
  } catch {
    throw new SignedMtlsConfigError(`${subject} is damaged. Copy it again from the original file.`);
  }
}

function readBundle(source: KeySource): X509Certificate[] {
  return certificatesIn(loadBlocks(source, "MTLS_CA_BUNDLE", MAX_BUNDLE_BYTES), "MTLS_CA_BUNDLE");
}

/** Reads the keys and checks that they belong together, so that a fault shows at start-up and not in a handshake. */
export function secureContextOf(settings: TlsSettings, logger: Logger): SecureContext {
  const chain = certificatesIn(loadBlocks(settings.certificate, "MTLS_CLIENT_CERT"), "MTLS_CLIENT_CERT");
  const key = readPrivateKey(settings.privateKey, "MTLS_CLIENT_KEY", settings.passphrase);
  const authorities = settings.authorities === undefined ? undefined : readBundle(settings.authorities);
  const own = chain.find((certificate) => certificate.checkPrivateKey(key));
  if (own === undefined) {
    throw new SignedMtlsConfigError(
      "MTLS_CLIENT_KEY is not the key of MTLS_CLIENT_CERT. Give the key that the certificate was requested with.",
    );
  }
  // Most servers only hang up on such a certificate.
  if (Date.parse(own.validTo) < Date.now()) logger.warn("MTLS_CLIENT_CERT has expired.", { validTo: own.validTo });
  if (!settings.verify) logger.warn("MTLS_VERIFY_SSL is off: any server is believed. Use it only for debugging.");
  try {
    return createSecureContext({
      key: key.export({ type: "pkcs8", format: "pem" }),
      cert: [own, ...chain.filter((other) => other !== own)].map(String).join(""),
      ...(authorities && { ca: authorities.map(String) }),
      minVersion: "TLSv1.2",
    });
  } catch (error) {
    const cause = systemCode(error) ?? "too weak, or of an unknown kind";
    throw new SignedMtlsConfigError(`TLS does not take MTLS_CLIENT_CERT (${cause}). Ask for a new certificate.`);
  }
}
