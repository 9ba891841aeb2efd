import { createHmac, createPrivateKey } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import type { RequestListener } from "node:http";
import { createServer } from "node:https";
import { type AddressInfo, createServer as createTcpServer, type Server, type Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { rootCertificates } from "node:tls";
import { inspect } from "node:util";
import {
  SignedMtlsClient,
  SignedMtlsConfigError,
  SignedMtlsHttpError,
  type SignedMtlsClientOptions,
  type SignedMtlsSettings,
  SignedMtlsTransportError,
} from "@stotinka/core/mtls";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { loadCertificates } from "../../../sandbox/src/shopify/certificates.ts";

const { client: own, intermediate, root, server: host, foreign } = await loadCertificates();
const SECRET = "s3cret-тайна";
const locked = createPrivateKey(own.key)
  .export({ type: "pkcs8", format: "pem", cipher: "aes-256-cbc", passphrase: "s3cret phrase" })
  .toString();
const SETTINGS = {
  MTLS_CLIENT_CERT: own.cert + intermediate,
  MTLS_CLIENT_KEY: own.key,
  MTLS_CA_BUNDLE: host.cert,
  HMAC_SECRET: SECRET,
};

const folder = mkdtempSync(join(tmpdir(), "stotinka-mtls-"));
afterAll(() => {
  rmSync(folder, { recursive: true });
});

function file(name: string, content: string | Buffer) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function listen(server: Server) {
  const sockets: Socket[] = [];
  server.on("connection", (socket: Socket) => sockets.push(socket));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return `https://127.0.0.1:${(server.address() as AddressInfo).port}/pay`;
}

function checking(header = "x-signature", algorithm = "sha256"): RequestListener {
  return ({ url = "", headers }, response) => {
    const query = url.split("?")[1] ?? "";
    const genuine = headers[header] === createHmac(algorithm, SECRET).update(query).digest("hex");
    response.writeHead(genuine ? 200 : 401).end(query);
  };
}

/** A server that lets in only the certificates of one root. */
async function serve(answer = checking()) {
  const seen: string[] = [];
  const server = createServer({ ...host, ca: root, requestCert: true, rejectUnauthorized: true }, answer);
  server.on("request", ({ url = "" }) => seen.push(url));
  return { url: await listen(server), seen };
}

const open = (settings: SignedMtlsSettings = {}, options?: SignedMtlsClientOptions) =>
  new SignedMtlsClient({ ...SETTINGS, ...settings }, options);
const failure = (call: Promise<unknown>) => call.catch((error: unknown) => error);

test("shows its certificate, and sends the very query that it signed", async () => {
  const { url } = await serve();
  const reply = await open().get(url, { to: "Мария (1)", paid: false, amount: 99.99, note: null });
  expect(reply).toMatchObject({
    status: 200,
    body: "amount=99.99&note=&paid=&to=%D0%9C%D0%B0%D1%80%D0%B8%D1%8F%20%281%29",
  });
  expect((await open().get(url)).status).toBe(200);
});

test("gives a frozen reply whose repeated headers are lists", async () => {
  const { url } = await serve(({ headers }, response) =>
    response.writeHead(204, { "X-Many": ["a, b", "c"], "X-One": headers.accept }).end(),
  );
  const reply = await open().get(url, {}, { Accept: "text/csv" });
  expect(reply).toMatchObject({ status: 204, body: "", headers: { "x-many": ["a, b", "c"], "x-one": "text/csv" } });
  expect([reply, reply.headers, reply.headers["x-many"]].map(Object.isFrozen)).toEqual([true, true, true]);
});

test("signs with another hash, under another header", async () => {
  const { url } = await serve(checking("authorization", "sha3-256"));
  const client = open({ SIGNATURE_HEADER_NAME: "Authorization", SIGNATURE_HASH_ALGO: " SHA3-256 " });
  expect((await client.get(url, { a: 1 })).status).toBe(200);
});

test("takes one file that holds an encrypted key and a chain in any order, and a system's whole bundle", async () => {
  const combined = file("both.pem", intermediate + locked + own.cert);
  const client = open({
    MTLS_CLIENT_CERT: combined,
    MTLS_CLIENT_KEY: combined,
    MTLS_CLIENT_KEY_PASSPHRASE: "s3cret phrase",
    MTLS_CA_BUNDLE: file("bundle.crt", [...rootCertificates, host.cert].join("\n")),
    HMAC_SECRET: `${SECRET}\r\n`,
  });
  expect((await client.get((await serve()).url)).status).toBe(200);
});

test("reads the environment, and a .env file from Windows that the environment overrides", async () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  const { url } = await serve();
  const lines = Object.entries({ ...SETTINGS, HMAC_SECRET: "old" }).map(([name, value]) => `${name} = "${value}"`);
  const path = file(".env", Buffer.from(`\uFEFF${lines.join("\n").replaceAll("\n", "\r\n")}`, "utf16le"));
  await expect(SignedMtlsClient.fromEnvFile(path).get(url)).rejects.toMatchObject({ status: 401 });

  vi.stubEnv("HMAC_SECRET", SECRET).stubEnv("MTLS_CLIENT_CERT", "");
  expect((await SignedMtlsClient.fromEnvFile(path).get(url)).status).toBe(200);
  expect(process.env.MTLS_CLIENT_KEY).toBeUndefined();

  for (const [name, value] of Object.entries(SETTINGS)) vi.stubEnv(name, value);
  expect((await SignedMtlsClient.fromEnv().get(url)).status).toBe(200);
  expect(() => SignedMtlsClient.fromEnvFile(join(folder, "none"))).toThrow(SignedMtlsConfigError);
});

test.each<[SignedMtlsSettings, RegExp]>([
  [{ MTLS_CLIENT_CERT: "" }, /MTLS_CLIENT_CERT: is not set/],
  [{ MTLS_CLIENT_CERT: "missing.pem" }, /MTLS_CLIENT_CERT names the file missing.pem.*ENOENT/],
  [{ MTLS_CLIENT_CERT: own.key }, /MTLS_CLIENT_CERT holds a private key/],
  [{ MTLS_CLIENT_KEY: foreign.client.key }, /is not the key of MTLS_CLIENT_CERT/],
  [{ MTLS_CLIENT_KEY: locked }, /no passphrase is set/],
  [{ MTLS_CLIENT_KEY: locked, MTLS_CLIENT_KEY_PASSPHRASE: "s3cret" }, /the passphrase is wrong/],
  [{ MTLS_CA_BUNDLE: "missing.crt" }, /MTLS_CA_BUNDLE names the file missing.crt/],
  [{ HMAC_SECRET: " " }, /HMAC_SECRET: is empty/],
  [{ SIGNATURE_HASH_ALGO: "crc32" }, /SIGNATURE_HASH_ALGO: must be a hash/],
  [{ SIGNATURE_HEADER_NAME: "X-Signature:" }, /SIGNATURE_HEADER_NAME: must be a header's name/],
  [{ HTTP_TIMEOUT_SECONDS: "0" }, /HTTP_TIMEOUT_SECONDS: must be a number of seconds/],
  [{ HTTP_CONNECT_TIMEOUT_SECONDS: "2,5" }, /HTTP_CONNECT_TIMEOUT_SECONDS: must be a number of seconds/],
])("names fault %# in the settings at start-up", (settings, message) => {
  expect(() => open(settings)).toThrow(SignedMtlsConfigError);
  expect(() => open(settings)).toThrow(message);
  expect(() => open(settings)).not.toThrow(/s3cret/);
});

test("throws for a status that is no 2xx, with the body at hand and out of the log", async () => {
  const { url } = await serve((_, response) => response.writeHead(402).end("Maria has no funds"));
  const client = open({ HTTP_ERRORS: "maybe" });
  const error = await failure(client.get(url, { name: "Maria" }));
  expect(error).toBeInstanceOf(SignedMtlsHttpError);
  expect(error).toMatchObject({ code: "gateway_refused", status: 402, body: "Maria has no funds" });
  expect(inspect([error, client], { depth: 9 }) + JSON.stringify(error)).not.toMatch(/Maria|s3cret|PRIVATE/);
  for (const no of [false, "0", " Off ", "NO"]) expect((await open({ HTTP_ERRORS: no }).get(url)).status).toBe(402);
});

test.each([302, 503])("neither follows nor repeats after a %i", async (status) => {
  const { url, seen } = await serve((_, response) => response.writeHead(status, { location: "/other" }).end());
  await expect(open().get(url)).rejects.toMatchObject({ code: "outcome_unknown", status });
  expect(seen).toEqual(["/pay"]);
});

test("is turned away with a certificate of another authority, or with none", async () => {
  const { url, seen } = await serve();
  const stranger = open({
    MTLS_CLIENT_CERT: foreign.client.cert + foreign.intermediate,
    MTLS_CLIENT_KEY: foreign.client.key,
  });
  await expect(stranger.get(url)).rejects.toThrow(/check.*MTLS_CLIENT_CERT/);
  await expect(open({}, { fetch }).get(url)).rejects.toThrow(SignedMtlsTransportError);
  expect(seen).toEqual([]);
});

test("believes an unknown server only when told to, and warns of it", async () => {
  const { url, seen } = await serve();
  for (const MTLS_CA_BUNDLE of ["", root]) {
    await expect(open({ MTLS_CA_BUNDLE, MTLS_VERIFY_SSL: "" }).get(url)).rejects.toThrow("server is not trusted");
  }
  expect(seen).toEqual([]);
  const logger = { info: vi.fn(), warn: vi.fn(), error: vi.fn() };
  expect((await open({ MTLS_CA_BUNDLE: root, MTLS_VERIFY_SSL: "false" }, { logger }).get(url)).status).toBe(200);
  expect(logger.warn.mock.calls).toEqual([[expect.stringContaining("MTLS_VERIFY_SSL is off")]]);
});

test("gives up on a handshake that never ends, and on a body that never does", async () => {
  const silent = await listen(createTcpServer());
  await expect(open({ HTTP_CONNECT_TIMEOUT_SECONDS: "0.05" }).get(silent)).rejects.toThrow("No connection was made");
  const { url } = await serve((_, response) => response.write("half"));
  const error = await failure(open({ HTTP_TIMEOUT_SECONDS: 0.4 }).get(url));
  expect(error).toBeInstanceOf(SignedMtlsTransportError);
  expect(String(error)).toMatch(/no answer in 400 ms.*may still have acted/);
});

test("takes no reply that is cut short or too large", async () => {
  const cut = await serve((_, response) => response.write("half", () => response.destroy()));
  await expect(open().get(cut.url)).rejects.toThrow(SignedMtlsTransportError);
  const large = await serve((_, response) => response.end(Buffer.alloc(2 * 1024 * 1024)));
  await expect(open().get(large.url)).rejects.toThrow("more than 1 MiB");
});

test("sends nothing in the clear, with a query of its own, or with a broken header", async () => {
  const { url, seen } = await serve();
  await expect(open().get(url.replace("https", "http"))).rejects.toThrow("full https:// address");
  await expect(open().get(`${url}?a=1`)).rejects.toThrow("second argument");
  await expect(open().get(url, { a: "x".repeat(70_000) })).rejects.toThrow("64 KiB");
  await expect(open().get(url, {}, { Accept: "a\r\nb: c" })).rejects.toThrow("one line of ASCII");
  expect(seen).toEqual([]);
});

test("uses another signer, and refuses one whose text would not travel as signed", async () => {
  const { url } = await serve(({ url, headers }, response) =>
    response.end(JSON.stringify([url, headers["x-signature"]])),
  );
  const sign = (text: string) => Promise.resolve(`v2 ${text.length}`);
  const reply = await open({ HMAC_SECRET: undefined }, { signer: { canonicalize: () => "z=1&a=2", sign } }).get(url);
  expect(JSON.parse(reply.body)).toEqual(["/pay?z=1&a=2", "v2 7"]);
  const careless = open({}, { signer: { canonicalize: () => "a=b c", sign } });
  await expect(careless.get(url)).rejects.toThrow(SignedMtlsConfigError);
});
