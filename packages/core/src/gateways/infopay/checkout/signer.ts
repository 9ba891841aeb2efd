import type { KeyObject, X509Certificate } from "node:crypto";
import { StotinkaError } from "../../../base/errors.ts";
import { readPrivateKey } from "../../../base/keys/private-key.ts";
import { readPublicKeys } from "../../../base/keys/public-key.ts";
import { defaultLogger } from "../../../base/logger.ts";
import { DAY } from "../../../base/time.ts";
import type { HeaderFields } from "../exchange.ts";
import { detachedJws, protectedHeader } from "./jws.ts";
import type { CheckoutOptions } from "./options.ts";

const MIN_BITS = 2048;
const WARN_AHEAD_MS = 30 * DAY;

function readKey({ privateKey, passphrase }: CheckoutOptions, subject: string): KeyObject {
  const key = readPrivateKey(privateKey, `${subject}.privateKey`, passphrase);
  if (key.asymmetricKeyType === "rsa" && (key.asymmetricKeyDetails?.modulusLength ?? 0) >= MIN_BITS) return key;
  throw new StotinkaError("invalid_key", `${subject}.privateKey must be an RSA key of at least ${MIN_BITS} bits.`);
}

function certificateOf(key: KeyObject, options: CheckoutOptions, subject: string): X509Certificate {
  const certificates = readPublicKeys(options.certificate, `${subject}.certificate`).flatMap(
    ({ certificate }) => certificate ?? [],
  );
  const own = certificates.find((certificate) => certificate.checkPrivateKey(key));
  if (own !== undefined) return own;
  throw new StotinkaError(
    "invalid_key",
    certificates.length === 0
      ? `${subject}.certificate holds a bare public key. It needs the certificate that is registered with Infopay.`
      : `${subject}.certificate was not issued for privateKey. Use the pair that is registered for Checkout; the card terminal has another.`,
  );
}

function checkDates(certificate: X509Certificate, options: CheckoutOptions, subject: string, now: number): void {
  const [from, until] = [new Date(certificate.validFrom), new Date(certificate.validTo)];
  const name = `${subject}.certificate`;
  const renew = "Register a new one with Infopay.";
  if (now < from.getTime()) {
    throw new StotinkaError("invalid_key", `${name} is not valid before ${from.toISOString()}. Check the clock.`);
  }
  if (now > until.getTime())
    throw new StotinkaError("invalid_key", `${name} expired at ${until.toISOString()}. ${renew}`);
  if (now > until.getTime() - WARN_AHEAD_MS) {
    (options.logger ?? defaultLogger).warn(`${name} expires at ${until.toISOString()}. ${renew}`);
  }
}

export interface Signer {
  readonly sign: (body: Buffer) => HeaderFields;
  /** When the certificate ends, in epoch milliseconds. */
  readonly expiresAt: number;
}

/** Checks the key and the certificate against each other. The key lives on only inside `sign`. */
export function openSigner(options: CheckoutOptions, subject: string, now: number): Signer {
  const key = readKey(options, subject);
  const certificate = certificateOf(key, options, subject);
  checkDates(certificate, options, subject, now);
  const header = protectedHeader(certificate);
  return {
    sign: (body) => ({ "X-JWS-Signature": detachedJws(header, body, key) }),
    expiresAt: Date.parse(certificate.validTo),
  };
}
