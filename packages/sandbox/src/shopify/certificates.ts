import { KeyObject, webcrypto } from "node:crypto";
import type { Extension, X509Certificate } from "@peculiar/x509";

const P256 = { name: "ECDSA", namedCurve: "P-256", hash: "SHA-256" };
// TLS reads the machine's time, which a test may have set to anything.
const VALIDITY = { notBefore: new Date("2000-01-01"), notAfter: new Date("2100-01-01") };

/** PEM text, under the names that `node:tls` takes. */
export interface ShopifyKeyPair {
  key: string;
  cert: string;
}

export interface ShopifyChain {
  root: string;
  intermediate: string;
  /** The root and the intermediate: what the app should trust. */
  ca: string;
  /** `cert` is the leaf alone. */
  client: ShopifyKeyPair;
}

export interface ShopifyCertificates extends ShopifyChain {
  /** For the app's session listener on loopback. Self-signed, so `cert` is also what a client trusts. */
  server: ShopifyKeyPair;
  /** A chain with the same names and other keys. */
  foreign: ShopifyChain;
}

interface Issued extends ShopifyKeyPair {
  certificate: X509Certificate;
  signingKey: webcrypto.CryptoKey;
}

let made: Promise<ShopifyCertificates> | undefined;

/** Made once for a process, as they are most of the cost of a start. */
export async function loadCertificates(): Promise<ShopifyCertificates> {
  made ??= createCertificates();
  return structuredClone(await made);
}

async function createCertificates(): Promise<ShopifyCertificates> {
  const [own, foreign, server] = await Promise.all([createChain(), createChain(), createServerPair()]);
  return { ...own, foreign, server };
}

// Loaded on first use: it is slow to load, and it adds a polyfill to the process's `Reflect`.
function loadX509(): Promise<typeof import("@peculiar/x509")> {
  return import("@peculiar/x509");
}

async function createChain(): Promise<ShopifyChain> {
  const x509 = await loadX509();
  const authority = (depth: number): Extension[] => [
    new x509.BasicConstraintsExtension(true, depth, true),
    new x509.KeyUsagesExtension(x509.KeyUsageFlags.keyCertSign, true),
  ];
  const root = await issue("Simulated payments root CA", authority(1));
  const intermediate = await issue("Simulated payments mTLS CA", authority(0), root);
  const { key, cert } = await issue(
    "Simulated payments client",
    [
      new x509.BasicConstraintsExtension(false, undefined, true),
      new x509.ExtendedKeyUsageExtension([x509.ExtendedKeyUsage.clientAuth]),
    ],
    intermediate,
  );
  return { root: root.cert, intermediate: intermediate.cert, ca: root.cert + intermediate.cert, client: { key, cert } };
}

async function createServerPair(): Promise<ShopifyKeyPair> {
  const x509 = await loadX509();
  const { key, cert } = await issue("Simulated loopback server", [
    new x509.ExtendedKeyUsageExtension([x509.ExtendedKeyUsage.serverAuth]),
    new x509.SubjectAlternativeNameExtension([
      { type: "dns", value: "localhost" },
      { type: "ip", value: "127.0.0.1" },
      { type: "ip", value: "::1" },
    ]),
  ]);
  return { key, cert };
}

async function issue(name: string, extensions: Extension[], issuer?: Issued): Promise<Issued> {
  const { X509CertificateGenerator } = await loadX509();
  const { publicKey, privateKey } = await webcrypto.subtle.generateKey(P256, true, ["sign", "verify"]);
  const subject = `O=Stotinka sandbox, CN=${name}`;
  const certificate = await X509CertificateGenerator.create(
    {
      ...VALIDITY,
      subject,
      issuer: issuer?.certificate.subject ?? subject,
      extensions,
      publicKey,
      signingKey: issuer?.signingKey ?? privateKey,
      signingAlgorithm: P256,
    },
    webcrypto,
  );
  return {
    certificate,
    signingKey: privateKey,
    key: KeyObject.from(privateKey).export({ type: "pkcs8", format: "pem" }).toString(),
    cert: `${certificate.toString("pem")}\n`,
  };
}
