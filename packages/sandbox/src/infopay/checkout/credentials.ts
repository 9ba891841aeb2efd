import { KeyObject, webcrypto } from "node:crypto";

const RS256 = {
  name: "RSASSA-PKCS1-v1_5",
  hash: "SHA-256",
  modulusLength: 2048,
  publicExponent: new Uint8Array([1, 0, 1]),
};

/** Both as PEM text. */
export interface InfopayCredentials {
  privateKey: string;
  certificate: string;
}

/** An RSA key with a self-signed certificate, for Checkout. By default it is in date wherever a test sets the clock. */
export async function createInfopayCredentials(
  validity: { notBefore?: Date; notAfter?: Date } = {},
): Promise<InfopayCredentials> {
  const { notBefore = new Date("2000-01-01"), notAfter = new Date("2100-01-01") } = validity;
  // Loaded on first use: it is slow to load, and it adds a polyfill to the process's `Reflect`.
  const { X509CertificateGenerator } = await import("@peculiar/x509");
  const keys = await webcrypto.subtle.generateKey(RS256, true, ["sign", "verify"]);
  const certificate = await X509CertificateGenerator.createSelfSigned(
    { name: "CN=Stotinka sandbox shop", notBefore, notAfter, signingAlgorithm: RS256, keys },
    webcrypto,
  );
  return {
    privateKey: KeyObject.from(keys.privateKey).export({ type: "pkcs8", format: "pem" }).toString(),
    certificate: `${certificate.toString("pem")}\n`,
  };
}
