import type { KeyObject } from "node:crypto";
import forge from "node-forge";
import { z } from "zod";
import { StotinkaError } from "@stotinka/core";
import type { Subject } from "./subject.ts";

const { asn1, md, pki } = forge;

/** A PKCS#10 request in PEM, with the seven parts that BORICA asks for. */
export function makeRequest(privateKey: KeyObject, subject: Subject): string {
  const key = pki.privateKeyFromPem(privateKey.export({ type: "pkcs1", format: "pem" }).toString());
  const request = pki.createCertificationRequest();
  request.publicKey = pki.setRsaPublicKey(key.n, key.e);
  const email = { name: "emailAddress", value: subject.email };
  // An address has an "@", which the default string type lacks. The library's typings give this option the wrong enum.
  Reflect.set(email, "valueTagClass", asn1.Type.IA5STRING);
  request.setSubject([
    { shortName: "C", value: "BG" },
    { shortName: "ST", value: subject.region },
    { shortName: "L", value: subject.city },
    { shortName: "O", value: subject.company },
    { shortName: "OU", value: subject.terminal },
    { shortName: "CN", value: subject.domain },
    email,
  ]);
  request.sign(key, md.sha256.create());
  return pki.certificationRequestToPem(request).replaceAll("\r", "");
}

const partSchema = z.object({ shortName: z.string().optional(), type: z.string(), value: z.string() });

export function readRequest(pem: string, file: string): { subject: string; publicKeyPem: string } {
  try {
    const request = pki.certificationRequestFromPem(pem, true);
    if (request.publicKey !== null && request.verify()) {
      const parts = z.array(partSchema).parse(request.subject.attributes);
      const subject = parts.map(({ shortName, type, value }) => `${shortName ?? type}=${value}`).join(", ");
      return {
        subject: Buffer.from(subject, "binary").toString(),
        publicKeyPem: pki.publicKeyToPem(request.publicKey),
      };
    }
  } catch {
    // Told below, like a signature that does not hold.
  }
  throw new StotinkaError("invalid_key", `${file} is a certificate request that is damaged, or not for an RSA key.`);
}
