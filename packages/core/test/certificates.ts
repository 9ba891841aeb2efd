import { type KeyObject, sign } from "node:crypto";

function der(tag: number, ...parts: Buffer[]) {
  const body = Buffer.concat(parts);
  const size = body.length;
  const length = size < 0x80 ? [size] : size < 0x100 ? [0x81, size] : [0x82, size >> 8, size & 0xff];
  return Buffer.concat([Buffer.from([tag, ...length]), body]);
}

const hex = (text: string) => Buffer.from(text, "hex");
const SHA256_WITH_RSA = hex("300d06092a864886f70d01010b0500");
const unitName = (unit: string) => der(0x30, der(0x31, der(0x30, hex("060355040b"), der(0x0c, Buffer.from(unit)))));
const spki = (key: KeyObject) => key.export({ type: "spki", format: "der" });

function signedBy(body: Buffer, key: KeyObject) {
  return der(0x30, body, SHA256_WITH_RSA, der(0x03, hex("00"), sign("sha256", body, key)));
}

export interface Holder {
  /** The subject's OU. */
  unit: string;
  publicKey: KeyObject;
  privateKey: KeyObject;
}

/** An X.509 certificate in DER, long expired. Node can read certificates, but not make them. */
export function certificate(holder: Holder, issuer: Holder = holder) {
  const dates = der(0x30, der(0x17, Buffer.from("200101000000Z")), der(0x17, Buffer.from("210101000000Z")));
  const head = [hex("a003020102020101"), SHA256_WITH_RSA, unitName(issuer.unit)];
  return signedBy(der(0x30, ...head, dates, unitName(holder.unit), spki(holder.publicKey)), issuer.privateKey);
}

/** A PKCS#10 request in DER. */
export function certificateRequest({ unit, publicKey, privateKey }: Holder) {
  return signedBy(der(0x30, hex("020100"), unitName(unit), spki(publicKey), hex("a000")), privateKey);
}

export function toPem(label: string, bytes: Buffer) {
  return `-----BEGIN ${label}-----\n${bytes.toString("base64").replace(/.{1,64}/g, "$&\n")}-----END ${label}-----\n`;
}
