import { spawnSync } from "node:child_process";
import { generateKeyPairSync } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { hasOpenSsl } from "../../testing/src/index.ts";
import { newUser } from "./support.ts";

const SUBJECT = {
  terminal: "v1800001",
  environment: "test",
  domain: "https://Shop.example/",
  company: "Example Ltd",
  city: "Sofia",
  region: "Sofia-grad",
  email: "it@shop.example",
};
const generate = (changes: Partial<typeof SUBJECT> = {}) => [
  ...["keys", "generate", "--json"],
  ...Object.entries({ ...SUBJECT, ...changes }).flatMap(([name, value]) => [`--${name}`, value]),
];
const rsa = () => generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey;
const [key, otherKey] = [rsa(), rsa()];
const pem = key.export({ type: "pkcs8", format: "pem" }).toString();

const withOpenSsl = test.runIf(hasOpenSsl());

function open() {
  const user = newUser();
  function openssl(line: string, secret = "") {
    const env = { PATH: process.env.PATH, SECRET: secret };
    const { status, stdout, stderr } = spawnSync("openssl", line.split(" "), { cwd: user.cwd, env, encoding: "utf8" });
    expect(status, stderr).toBe(0);
    return stdout + stderr;
  }
  /** Makes own.key, own.cer and shop.p12. */
  function bundle(ciphers: string, secret: string) {
    user.save("own.key", pem);
    openssl("req -x509 -key own.key -subj /CN=shop.example/OU=V1800001 -days 20 -out own.cer");
    openssl(`pkcs12 -export -inkey own.key -in own.cer -out shop.p12 -passout env:SECRET ${ciphers}`.trim(), secret);
  }
  return { ...user, openssl, bundle };
}

withOpenSsl("openssl accepts the request, which is named, filled and zipped as BORICA asks", async () => {
  const { stotinka, openssl, path } = open();
  const { code, json, stdout, stderr } = await stotinka(generate(), { env: { STOTINKA_PASSPHRASE: "тайна дума" } });
  expect(code).toBe(0);
  const name = basename(json().csr, ".csr");
  expect(name).toBe(`V1800001_${new Date().toLocaleDateString("sv").replaceAll("-", "")}_T`);
  const text = openssl(`req -in ${name}.csr -verify -noout -text -nameopt RFC2253,show_type`);
  expect(text).toContain("verify OK");
  expect(text).toMatch(/2048 bit[^]*sha256WithRSAEncryption/);
  expect(text.replaceAll("PRINTABLESTRING:", "")).toContain(
    "emailAddress=IA5STRING:it@shop.example,CN=shop.example,OU=V1800001,O=Example Ltd,L=Sofia,ST=Sofia-grad,C=BG",
  );
  expect(openssl(`rsa -in ${name}.key -passin env:SECRET -noout -modulus`, "тайна дума")).toBe(
    openssl(`req -in ${name}.csr -noout -modulus`),
  );
  expect(readFileSync(path(`${name}.key`), "utf8")).toContain("ENCRYPTED");
  expect(unzipSync(readFileSync(json().zip))).toEqual({ [`${name}.csr`]: new Uint8Array(readFileSync(json().csr)) });
  expect(statSync(json().key).mode & 0o777).toBe(0o600);
  expect(stdout + stderr).not.toContain("тайна");
  const both = await stotinka(["keys", "inspect", json().zip, json().key], {
    env: { STOTINKA_PASSPHRASE: "тайна дума" },
  });
  expect(both.stdout).toMatch(/certificate request[^]*OU=V1800001[^]*They match/);
});

test("nothing is overwritten, and no half of a set is left", async () => {
  const { stotinka, save, path, cwd } = open();
  const name = `V1800001_${new Date().toLocaleDateString("sv").replaceAll("-", "")}_P.zip`;
  save(name, "mine");
  const { code, stderr } = await stotinka(generate({ environment: "production" }));
  expect([code, readdirSync(cwd), readFileSync(path(name), "utf8")]).toEqual([2, [name], "mine"]);
  expect(stderr).toContain("already exists");
});

test("each part that BORICA would refuse or that is missing is named", async () => {
  const { stotinka, cwd } = open();
  const refused = await stotinka(generate({ company: "Роза ЕООД", terminal: "V18" }));
  expect(refused.json().error.details).toEqual([
    expect.stringContaining("--terminal"),
    expect.stringMatching(/--company.*Latin/),
  ]);
  expect((await stotinka("keys generate --terminal V1800001")).stderr).toContain("Add --environment, --domain");
  expect(readdirSync(cwd)).toEqual([]);
});

withOpenSsl("at a terminal, it asks for what is missing and hides the passphrase", async () => {
  const { stotinka, openssl } = open();
  const { code, json, stderr } = await stotinka(generate().slice(0, -2), {
    answers: [
      ["E-mail", "it@shop.example\r"],
      ["Passphrase for", "hunter22\r"],
      ["The same again", "hunter22\r"],
    ],
  });
  expect(code).toBe(0);
  expect(stderr).not.toContain("hunter");
  expect(openssl(`rsa -in ${basename(json().key)} -passin env:SECRET -check -noout`, "hunter22")).toContain("ok");
});

withOpenSsl.each([
  ["RC2-40", "-legacy -certpbe PBE-SHA1-RC2-40 -keypbe PBE-SHA1-RC2-40", "secret"],
  ["RC2-40 and 3DES, with a Cyrillic passphrase", "-legacy", "парола"],
  ["AES", "", "secret"],
  ["AES, with a Cyrillic passphrase", "", "парола"],
  ["AES, with no passphrase", "", ""],
  ["AES, with no checksum", "-nomac", "secret"],
])("a bundle that openssl made with %s imports", async (_, ciphers, secret) => {
  const { stotinka, openssl, bundle, path } = open();
  bundle(ciphers, secret);
  const { code, json, stderr } = await stotinka("keys import shop.p12 --json", {
    env: { STOTINKA_PASSPHRASE: secret },
  });
  expect(code, stderr).toBe(0);
  expect(json().encrypted).toBe(secret !== "");
  expect(openssl("pkey -in shop.key -passin env:SECRET", secret)).toBe(pem);
  expect(readFileSync(path("shop.cer"), "utf8")).toBe(readFileSync(path("own.cer"), "utf8"));
  expect(statSync(path("shop.key")).mode & 0o777).toBe(0o600);
});

withOpenSsl("a missing or wrong passphrase, a cut bundle and another kind of file are each named", async () => {
  const { stotinka, bundle, save, path } = open();
  bundle("-legacy", "secret");
  save("cut.p12", readFileSync(path("shop.p12")).subarray(0, 900));
  const told = async (file: string, STOTINKA_PASSPHRASE?: string) =>
    (await stotinka(`keys import ${file}`, { env: { STOTINKA_PASSPHRASE } })).stderr;
  expect(await told("shop.p12")).toContain("Set STOTINKA_PASSPHRASE");
  expect(await told("shop.p12", "wrong")).toContain("the passphrase is wrong");
  expect(await told("cut.p12", "secret")).toContain("damaged");
  expect(await told("own.cer")).toContain("holds a certificate, not a PKCS#12");
});

withOpenSsl("a certificate shows its expiry, and matches its own key only", async () => {
  const { stotinka, bundle, save } = open();
  bundle("", "");
  save("other.key", otherKey.export({ type: "pkcs1", format: "pem" }));
  const own = await stotinka("keys inspect own.cer own.key");
  expect(own.code).toBe(0);
  expect(own.stdout).toMatch(
    /a certificate, RSA 2048[^]*in 19 days[^]*a private key, RSA 2048, not encrypted[^]*They match/,
  );
  expect(own.stdout).not.toContain(pem.split("\n")[3]);
  expect((await stotinka("keys inspect shop.p12 own.cer --json")).json().match).toBe(true);
  const other = await stotinka("keys inspect own.cer other.key --json");
  expect([other.code, other.json().match]).toEqual([1, false]);
});

withOpenSsl("two certificates from one authority do not match for that", async () => {
  const { stotinka, openssl, save, path } = open();
  openssl("req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout ca.key -subj /CN=CA -out ca.cer");
  for (const [name, own] of [
    ["a", key],
    ["b", otherKey],
  ] as const) {
    save("own.key", own.export({ type: "pkcs8", format: "pem" }));
    const leaf = openssl(`req -x509 -key own.key -CA ca.cer -CAkey ca.key -subj /CN=${name}`);
    save(name, leaf + readFileSync(path("ca.cer"), "utf8"));
  }
  expect((await stotinka("keys inspect a b --json")).json().match).toBe(false);
});

test.each<[string, string | Uint8Array]>([
  ["CRLF and a byte-order mark", `\uFEFF${pem.replaceAll("\n", "\r\n")}`],
  ["UTF-16", Buffer.from(`\uFEFF${pem}`, "utf16le")],
  ["one line", pem.replaceAll("\n", "\\n")],
  ["Base64", Buffer.from(pem).toString("base64")],
  ["DER", key.export({ type: "pkcs8", format: "der" })],
])("a key saved as %s is the same key", async (_, content) => {
  const { stotinka, save } = open();
  save("clean", pem);
  save("saved", content);
  expect((await stotinka("keys inspect saved clean --json")).json().match).toBe(true);
});
