import { createPublicKey, type KeyObject, type X509Certificate } from "node:crypto";
import { StotinkaError } from "@stotinka/core";
import { type Block, describeBlocks, fingerprint, readPrivateKey, readPublicKeys } from "@stotinka/core/internal";
import type { Session } from "../session.ts";
import { readKeyFile } from "./key-file.ts";
import { existingPassphrase } from "./passphrase.ts";

/** What may be said of one thing in a file. */
export interface Item {
  readonly kind: "private key" | "public key" | "certificate" | "certificate request";
  readonly algorithm: string;
  /** SHA-256 of the public key, so it is the same for a key, its request and its certificate. */
  readonly fingerprint: string;
  readonly encrypted?: boolean;
  readonly subject?: string;
  readonly issuer?: string;
  readonly validFrom?: Date;
  readonly expiresAt?: Date;
}

function itemOf(kind: Item["kind"], publicKey: KeyObject): Item {
  const { modulusLength, namedCurve } = publicKey.asymmetricKeyDetails ?? {};
  const algorithm = `${publicKey.asymmetricKeyType?.toUpperCase() ?? ""} ${modulusLength ?? namedCurve ?? ""}`.trim();
  return { kind, algorithm, fingerprint: fingerprint(publicKey) };
}

function privateKeyItem(key: KeyObject, encrypted: boolean): Item {
  return { ...itemOf("private key", createPublicKey(key)), encrypted };
}

/** Node gives nothing for an empty name, whatever its types say. */
function onOneLine(name: string | undefined): string {
  return name?.replaceAll("\n", ", ") ?? "";
}

function certificateItem({ publicKey, subject, issuer, validFrom, validTo }: X509Certificate): Item {
  return {
    ...itemOf("certificate", publicKey),
    subject: onOneLine(subject),
    issuer: onOneLine(issuer),
    validFrom: new Date(validFrom),
    expiresAt: new Date(validTo),
  };
}

async function itemsOf(session: Session, block: Block, file: string): Promise<Item[]> {
  const { label, pem, encrypted } = block;
  if (/^(RSA |EC |ENCRYPTED )?PRIVATE KEY$/.test(label)) {
    const passphrase = encrypted ? await existingPassphrase(session, file) : "";
    return [privateKeyItem(readPrivateKey(pem, file, passphrase), encrypted)];
  }
  if (/^(CERTIFICATE|(RSA )?PUBLIC KEY)$/.test(label)) {
    const [{ key, certificate }] = readPublicKeys(pem, file);
    return [certificate === undefined ? itemOf("public key", key) : certificateItem(certificate)];
  }
  if (label.endsWith("CERTIFICATE REQUEST")) {
    const { subject, publicKeyPem } = (await import("./request.ts")).readRequest(pem, file);
    return [{ ...itemOf("certificate request", createPublicKey(publicKeyPem)), subject }];
  }
  if (label !== "PKCS12") return [];
  const { keys, certificates, passphrase } = await (await import("./pkcs12.ts")).openBundle(session, pem, file);
  return [...keys.map((key) => privateKeyItem(key, passphrase !== "")), ...certificates.map(certificateItem)];
}

export async function readContents(session: Session, file: string): Promise<Item[]> {
  const blocks = await readKeyFile(session, file);
  const items: Item[] = [];
  for (const block of blocks) items.push(...(await itemsOf(session, block, file)));
  if (items.length > 0) return items;
  throw new StotinkaError("invalid_key", `${file} holds ${describeBlocks(blocks)}, which Stotinka does not read.`);
}
