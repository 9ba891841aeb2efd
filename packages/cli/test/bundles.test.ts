import { createPrivateKey, sign, verify } from "node:crypto";
import { readFileSync, rmSync } from "node:fs";
import fc from "fast-check";
import forge from "node-forge";
import { expect, test } from "vitest";
import { editBytes, place, textEdits } from "../../core/test/hostile/mutations.ts";
import { cpuMs, expectHidden, forAll } from "../../core/test/hostile/property.ts";
import { shop } from "../../core/test/infopay/fixtures.ts";
import { newUser } from "./support.ts";

const { asn1, pkcs12, pki } = forge;
const PASSPHRASE = "s3cret phrase";
const ROUNDS = 3;

function bundle(algorithm: "3des" | "aes256", useMac: boolean) {
  const [key, certificate] = [pki.privateKeyFromPem(shop.keyPem), pki.certificateFromPem(shop.certificatePem)];
  return pkcs12.toPkcs12Asn1(key, certificate, PASSPHRASE, { algorithm, useMac, count: ROUNDS });
}

const derOf = (value: forge.asn1.Asn1) => Buffer.from(asn1.toDer(value).getBytes(), "binary");

function newImporter() {
  const { stotinka, save, path } = newUser({ STOTINKA_PASSPHRASE: PASSPHRASE });
  return async (bytes: Uint8Array) => {
    rmSync(path("out"), { recursive: true, force: true });
    save("shop.p12", bytes);
    const { json, stdout, stderr } = await stotinka("keys import shop.p12 --out out --no-passphrase --json");
    expectHidden(stdout + stderr, [PASSPHRASE, ...shop.keyPem.split("\n").slice(1, -3)]);
    return json();
  };
}

test("a damaged bundle is refused, or gives the key that was put in", async () => {
  const importing = newImporter();
  const whole = [bundle("3des", true), bundle("aes256", true), bundle("aes256", false)].map(derOf);
  for (const bytes of whole) expect((await importing(bytes)).error).toBeUndefined();
  // An edit that changes the length seldom gets past the outermost layer.
  const flipped = fc
    .tuple(fc.constantFrom(...whole), place, fc.integer({ min: 1, max: 255 }))
    .map(([bytes, at, bits]) => bytes.map((byte, index) => (index === at % bytes.length ? byte ^ bits : byte)));
  const edited = fc.tuple(fc.constantFrom(...whole), textEdits).map(([bytes, edits]) => editBytes(bytes, edits));
  await forAll(
    fc.oneof({ arbitrary: flipped, weight: 3 }, edited),
    async (bytes) => {
      const { error, key } = await importing(bytes);
      if (error !== undefined) {
        expect(error.code, error.message).toMatch(/^invalid_(key|input)$/);
        return;
      }
      const signature = sign("sha256", bytes, createPrivateKey(readFileSync(key)));
      expect(verify("sha256", bytes, shop.publicKey, signature)).toBe(true);
    },
    2,
  );
});

/** The same bundle, but for the count of rounds wherever it stands. */
function withRounds(value: forge.asn1.Asn1, rounds: number): forge.asn1.Asn1 {
  const copy = (content: string | forge.asn1.Asn1[]) =>
    asn1.create(value.tagClass, value.type, value.constructed, content);
  if (Array.isArray(value.value)) {
    const isCount = (part: forge.asn1.Asn1, at: number) => at > 0 && part.value === String.fromCharCode(ROUNDS);
    const count = asn1.create(asn1.Class.UNIVERSAL, asn1.Type.INTEGER, false, asn1.integerToDer(rounds).getBytes());
    return copy(value.value.map((part, at) => (isCount(part, at) ? count : withRounds(part, rounds))));
  }
  const wraps =
    value.type === asn1.Type.OCTETSTRING &&
    value.value.startsWith(
      `0\u0082${String.fromCharCode((value.value.length - 4) >> 8, (value.value.length - 4) & 0xff)}`,
    );
  return wraps ? copy(asn1.toDer(withRounds(asn1.fromDer(value.value), rounds)).getBytes()) : value;
}

test.each([
  ["checksum", "3des", true],
  ["3DES", "3des", false],
  ["AES", "aes256", false],
] as const)("a bundle whose %s would take hours is refused at once", async (_, algorithm, useMac) => {
  const importing = newImporter();
  const bytes = derOf(withRounds(bundle(algorithm, useMac), 2_000_000_000));
  const spent = await cpuMs(async () => {
    expect((await importing(bytes)).error.message).toContain("2,000,000 rounds");
  });
  expect(spent).toBeLessThan(3000);
});

test("a key that was damaged in a bundle with no checksum is not imported", async () => {
  const bytes = derOf(bundle("aes256", false));
  // The encrypted key comes last, and these bytes lie in its modulus.
  const { error } = await newImporter()(bytes.fill(0, bytes.length - 1150, bytes.length - 1142));
  expect(error?.code).toBe("invalid_key");
});
