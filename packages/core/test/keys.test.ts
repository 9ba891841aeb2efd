import { generateKeyPairSync } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inspect } from "node:util";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { StotinkaError } from "../src/base/errors.ts";
import { readPrivateKey } from "../src/base/keys/private-key.ts";
import { readPublicKeys } from "../src/base/keys/public-key.ts";
import { requireRsa } from "../src/base/keys/rsa.ts";
import { certificate, certificateRequest, toPem } from "./certificates.ts";

const shop = { unit: "shop", ...generateKeyPairSync("rsa", { modulusLength: 2048 }) };
const authority = { unit: "authority", ...generateKeyPairSync("rsa", { modulusLength: 2048 }) };
const PASSPHRASE = "тайна correct horse";
const locked = { cipher: "aes-256-cbc", passphrase: PASSPHRASE };

const folder = mkdtempSync(join(tmpdir(), "stotinka-keys-"));
afterAll(() => {
  rmSync(folder, { recursive: true });
});

let files = 0;
function file(content: string | Buffer) {
  const path = join(folder, `ключ ${++files}.pem`);
  writeFileSync(path, content);
  return path;
}

const pkcs8 = shop.privateKey.export({ type: "pkcs8", format: "pem" }).toString();
const encrypted = shop.privateKey.export({ type: "pkcs8", format: "pem", ...locked }).toString();
const spki = shop.publicKey.export({ type: "spki", format: "pem" }).toString();
const shopCertificate = toPem("CERTIFICATE", certificate(shop, authority));
const base64 = (content: string | Buffer) => Buffer.from(content).toString("base64");

const PEM_FORMS: Record<string, (pem: string) => string | Buffer> = {
  text: (pem) => pem,
  bytes: (pem) => Buffer.from(pem),
  "a path": (pem) => file(pem),
  "a path in quotes, with a line break": (pem) => `"${file(pem)}"\n`,
  CRLF: (pem) => pem.replaceAll("\n", "\r\n"),
  CR: (pem) => pem.replaceAll("\n", "\r"),
  "a byte-order mark": (pem) => file(`\uFEFF${pem}`),
  "UTF-16": (pem) => file(Buffer.from(`\uFEFF${pem}`, "utf16le")),
  "UTF-16, big-endian": (pem) => Buffer.from(`\uFEFF${pem}`, "utf16le").swap16(),
  "UTF-16 with no mark": (pem) => Buffer.from(pem, "utf16le"),
  "UTF-16 that was read as UTF-8": (pem) => Buffer.from(`\uFEFF${pem}`, "utf16le").toString(),
  "\\n escapes": (pem) => pem.replaceAll("\n", "\\n"),
  "\\r\\n escapes, twice over, in quotes": (pem) => JSON.stringify(pem.replaceAll("\n", "\\r\\n")),
  "spaces for line breaks": (pem) => pem.replaceAll("\n", " "),
  "no line breaks": (pem) => pem.replaceAll("\n", ""),
  indentation: (pem) => pem.replace(/^/gm, "    "),
  "no-break spaces": (pem) => pem.replace(/[ \n]/g, "\u00A0"),
  "a word processor's dashes": (pem) => pem.replaceAll("-----", "——-"),
  "text around it": (pem) => `Bag Attributes\n    friendlyName: shop\n${pem}\nRegards`,
  Base64: base64,
  "Base64 in lines, in a file": (pem) => file(base64(pem).replace(/.{76}/g, "$&\n")),
  "Base64 of UTF-16": (pem) => base64(Buffer.from(`\uFEFF${pem}`, "utf16le")),
};

const DER_FORMS: Record<string, (der: Buffer) => string | Uint8Array> = {
  bytes: (der) => der,
  "a plain Uint8Array": (der) => new Uint8Array(der),
  "a path": file,
  Base64: base64,
};

function refusal(read: () => unknown) {
  try {
    read();
  } catch (error) {
    if (error instanceof StotinkaError) return error;
    throw error;
  }
  throw new Error("The key was accepted.");
}

describe.each(Object.entries(PEM_FORMS))("PEM as %s", (_, wrap) => {
  test.each([
    ["PKCS#8", pkcs8],
    ["PKCS#1", shop.privateKey.export({ type: "pkcs1", format: "pem" }).toString()],
    ["encrypted PKCS#8", encrypted],
    ["encrypted PKCS#1", shop.privateKey.export({ type: "pkcs1", format: "pem", ...locked }).toString()],
    [
      "PKCS#1 under 3DES",
      shop.privateKey.export({ type: "pkcs1", format: "pem", ...locked, cipher: "des-ede3-cbc" }).toString(),
    ],
    ["a key after its certificate", shopCertificate + pkcs8],
  ])("reads %s", (_, pem) => {
    expect(readPrivateKey(wrap(pem), "key", PASSPHRASE).equals(shop.privateKey)).toBe(true);
  });

  test.each([
    ["a public key", spki],
    ["a PKCS#1 public key", shop.publicKey.export({ type: "pkcs1", format: "pem" }).toString()],
    ["an expired certificate", shopCertificate],
    ["only the holder's key of a chain", toPem("CERTIFICATE", certificate(authority)) + shopCertificate],
  ])("reads %s", (_, pem) => {
    expect(readPublicKeys(wrap(pem), "key").map(({ key }) => key.equals(shop.publicKey))).toEqual([true]);
  });
});

describe.each(Object.entries(DER_FORMS))("DER as %s", (_, wrap) => {
  test.each([
    ["PKCS#8", shop.privateKey.export({ type: "pkcs8", format: "der" })],
    ["PKCS#1", shop.privateKey.export({ type: "pkcs1", format: "der" })],
    ["encrypted PKCS#8", shop.privateKey.export({ type: "pkcs8", format: "der", ...locked })],
  ])("reads %s", (_, der) => {
    expect(readPrivateKey(wrap(der), "key", PASSPHRASE).equals(shop.privateKey)).toBe(true);
  });

  test.each([
    ["a public key", shop.publicKey.export({ type: "spki", format: "der" })],
    ["a PKCS#1 public key", shop.publicKey.export({ type: "pkcs1", format: "der" })],
    ["a certificate", certificate(shop)],
  ])("reads %s", (_, der) => {
    expect(readPublicKeys(wrap(der), "key")[0].key.equals(shop.publicKey)).toBe(true);
  });
});

test("reads several public keys from one file", () => {
  const both = spki + toPem("CERTIFICATE", certificate(authority));
  expect(readPublicKeys(both, "key").map((found) => found.certificate?.subject)).toEqual([undefined, "OU=authority"]);
});

test("takes a passphrase that gained a line break, and one that really ends in a space", () => {
  const spaced = shop.privateKey.export({ type: "pkcs8", format: "pem", ...locked, passphrase: "secret " });
  expect(readPrivateKey(encrypted, "key", ` ${PASSPHRASE}\r\n`).equals(shop.privateKey)).toBe(true);
  expect(readPrivateKey(spaced, "key", "secret ").equals(shop.privateKey)).toBe(true);
  expect(readPrivateKey(spaced, "key", "secret \n").equals(shop.privateKey)).toBe(true);
});

describe("a private key that cannot be used", () => {
  const lines = pkcs8.split("\n");
  const mistyped = lines.map((line, index) => (index === 3 ? (line[0] === "A" ? "B" : "A") + line.slice(1) : line));

  test.each<[string, string | Buffer, string | undefined, RegExp]>([
    ["no passphrase", encrypted, undefined, /is encrypted, and no passphrase is set/],
    ["a wrong passphrase", encrypted, "wrong-passphrase", /the passphrase is wrong/],
    ["a public key", spki, undefined, /holds a public key/],
    ["a certificate", shopCertificate, undefined, /holds a certificate\./],
    ["a certificate in DER", certificate(shop), undefined, /holds a certificate\./],
    ["a CSR", toPem("CERTIFICATE REQUEST", certificateRequest(shop)), undefined, /certificate request/],
    ["a CSR in DER", certificateRequest(shop), undefined, /certificate request/],
    ["PKCS#12", Buffer.from("308209a10201033082096706092a864886f70d010701", "hex"), undefined, /openssl pkcs12/],
    ["an OpenSSH key", toPem("OPENSSH PRIVATE KEY", Buffer.from("openssh-key-v1")), undefined, /ssh-keygen/],
    ["two keys", pkcs8 + encrypted, undefined, /more than one private key/],
    ["only its first line", lines.slice(0, 1).join(), undefined, /cut short.*double quotes/],
    ["no last line", lines.slice(0, -2).join("\n"), undefined, /cut short/],
    ["a lost line", lines.toSpliced(5, 1).join("\n"), undefined, /is damaged/],
    ["a mistyped character", mistyped.join("\n"), undefined, /is damaged/],
    ["its middle alone", lines.slice(2, 6).join(""), undefined, /neither a key nor the path/],
    ["the passphrase in its place", PASSPHRASE, undefined, /neither a key nor the path/],
    ["a missing file", join(folder, "absent.key"), undefined, /absent\.key, which cannot be read \(ENOENT\)/],
    ["a folder", folder, undefined, /not a file/],
    ["an empty file", file(""), undefined, /holds no key/],
    ["a huge file", file(Buffer.alloc(100_000)), undefined, /too large/],
  ])("is named, and not shown: %s", (_, source, passphrase, message) => {
    const error = refusal(() => readPrivateKey(source, "card.privateKey", passphrase));
    expect(error.message).toMatch(/^invalid_key: card\.privateKey /);
    expect(error.message).toMatch(message);
    const shown = inspect(error, { showHidden: true, depth: null });
    for (const secret of [PASSPHRASE, "wrong-passphrase", ...lines.slice(1, -3)]) expect(shown).not.toContain(secret);
  });
});

test("refuses a private key where a public one is wanted", () => {
  expect(() => readPublicKeys(pkcs8, "key")).toThrow(/holds a private key\. It needs a public key/);
});

test("names a key of the wrong size or type", () => {
  const small = generateKeyPairSync("rsa", { modulusLength: 1024 }).privateKey;
  const curve = generateKeyPairSync("ec", { namedCurve: "P-256" }).privateKey.export({ type: "sec1", format: "der" });
  expect(() => {
    requireRsa(small, 2048, "key");
  }).toThrow(/RSA key of 1024 bits.*2048/);
  expect(() => {
    requireRsa(readPrivateKey(curve, "key"), 2048, "key");
  }).toThrow(/type EC/);
});

test("any bytes, and any cut of a key, give the key or an error of ours", () => {
  const cut = fc.tuple(fc.nat(pkcs8.length), fc.integer({ min: 1, max: 80 }));
  const damaged = cut.map(([at, count]) => Buffer.from(pkcs8.slice(0, at) + pkcs8.slice(at + count)));
  fc.assert(
    fc.property(fc.oneof(fc.uint8Array({ maxLength: 200 }), damaged), (bytes) => {
      try {
        return readPrivateKey(bytes, "key").export({ format: "jwk" }).n === shop.publicKey.export({ format: "jwk" }).n;
      } catch (error) {
        return error instanceof StotinkaError && error.code === "invalid_key";
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});
