import { randomUUID, X509Certificate } from "node:crypto";
import { newIban, requireIban } from "../iban.ts";

/** What Infopay holds about a Checkout shop. Whatever is left out is made up. */
export interface InfopayShopOptions {
  authId?: string;
  authSecret?: string;
  shopId?: string;
  /** The account that payment requests must name. */
  iban?: string;
  /** Shown on the approval page. */
  name?: string;
  /** PEM text. Without it, the sandbox makes a key and a certificate. */
  certificate?: string;
}

/** What a Checkout client is configured with. */
export interface InfopayShop {
  baseUrl: string;
  authId: string;
  authSecret: string;
  shopId: string;
  iban: string;
  certificate: string;
}

export interface Shop extends Required<Omit<InfopayShopOptions, "certificate">> {
  certificate: X509Certificate;
}

export function parseShop(options: InfopayShopOptions, certificate: string): Shop {
  const { authId = randomUUID(), authSecret = randomUUID(), shopId = randomUUID(), name = "Example shop" } = options;
  const iban = requireIban(options.iban ?? newIban(), "iban");
  return { authId, authSecret, shopId, iban, name, certificate: parseCertificate(certificate) };
}

function parseCertificate(pem: string): X509Certificate {
  let certificate: X509Certificate;
  try {
    certificate = new X509Certificate(pem);
  } catch (cause) {
    throw new TypeError("certificate must be an X.509 certificate as PEM text.", { cause });
  }
  const { asymmetricKeyType, asymmetricKeyDetails } = certificate.publicKey;
  if (asymmetricKeyType !== "rsa" || (asymmetricKeyDetails?.modulusLength ?? 0) < 2048) {
    throw new TypeError("certificate must hold an RSA key of at least 2048 bits.");
  }
  return certificate;
}
