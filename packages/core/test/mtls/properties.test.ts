import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { createServer } from "node:tls";
import { SignedMtlsClient } from "@stotinka/core/mtls";
import fc from "fast-check";
import { afterAll, beforeAll, expect, test } from "vitest";
import { loadCertificates } from "../../../sandbox/src/shopify/certificates.ts";
import { anyText, near } from "../hostile/mutations.ts";
import { forAll, valueOrRefusal } from "../hostile/property.ts";

const { client: own, server: host } = await loadCertificates();
const SECRET = "s3cret-of-the-shop";
const PERSONAL = "Petrova";
const SETTINGS = {
  MTLS_CLIENT_CERT: own.cert,
  MTLS_CLIENT_KEY: own.key,
  MTLS_CA_BUNDLE: host.cert,
  HMAC_SECRET: SECRET,
};

let raw = "";
/** It answers with whatever bytes it is told to, and hangs up. */
const server = createServer(host, (socket) => {
  socket.on("error", () => undefined).once("data", () => socket.end(raw));
});
beforeAll(() => once(server.listen(0, "127.0.0.1"), "listening"));
afterAll(() => void server.close());

function get(client: SignedMtlsClient, reply: string) {
  raw = reply;
  return client.get(`https://127.0.0.1:${(server.address() as AddressInfo).port}/`, { name: PERSONAL });
}

test("a reply's status, headers and body are read back", () => {
  const client = new SignedMtlsClient({ ...SETTINGS, HTTP_ERRORS: false });
  const header = fc.tuple(
    fc.constantFrom("x-one", "set-cookie", "content-type", "constructor", "__proto__"),
    fc.stringMatching(/^[!-~]([ -~]{0,20}[!-~])?$/),
  );
  const status = fc.integer({ min: 200, max: 599 }).filter((code) => ![204, 205, 304].includes(code));
  return forAll(fc.tuple(status, fc.array(header, { maxLength: 5 }), anyText), async ([code, headers, text]) => {
    const body = `>${Buffer.from(text).toString()}`;
    const lines = [...headers, ["content-length", Buffer.byteLength(body)]].map((field) => field.join(": "));
    const reply = await get(client, [`HTTP/1.1 ${code} X`, ...lines, "", body].join("\r\n"));
    expect([reply.status, reply.body]).toEqual([code, body]);
    for (const [name] of headers) {
      const sent = headers.filter(([other]) => other === name).map(([, value]) => value);
      expect(reply.headers[name], name).toEqual(sent.length === 1 ? sent[0] : sent);
    }
  });
});

test("a damaged reply is a success or an error of the client's, which shows nothing that was said", () => {
  const client = new SignedMtlsClient(SETTINGS);
  const replies = near(
    `HTTP/1.1 200 OK\r\nContent-Length: 7\r\nX-Name: ${PERSONAL}\r\n\r\n${PERSONAL}`,
    `HTTP/1.1 422 No\r\nTransfer-Encoding: chunked\r\n\r\n7\r\n${PERSONAL}\r\n0\r\n\r\n`,
    `HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 204 Done\r\nSet-Cookie: ${PERSONAL}\r\n\r\n`,
  );
  const statuses = fc
    .integer({ min: 0, max: 999 })
    .map((code) => `HTTP/1.1 ${String(code).padStart(3, "0")} X\r\n\r\n`);
  return forAll(
    fc.oneof({ arbitrary: replies, weight: 3 }, statuses),
    async (text) => {
      const reply = await valueOrRefusal(() => get(client, text), [SECRET, PERSONAL]);
      if (reply !== undefined) expect(text).toContain(` ${reply.status}`);
      expect(String(reply?.status ?? 200)).toMatch(/^2\d\d$/);
    },
    2,
  );
});

test("a reply that switches protocols fails at once", async () => {
  const reply = "HTTP/1.1 101 Switching\r\nConnection: upgrade\r\nUpgrade: h2c\r\n\r\n";
  const client = new SignedMtlsClient({ ...SETTINGS, HTTP_TIMEOUT_SECONDS: 20 });
  await expect(get(client, reply)).rejects.toThrow("ECONNRESET");
});

test("the time limit holds for a fetch that ignores its signal", async () => {
  const fetch = () => new Promise<Response>(() => undefined);
  const client = new SignedMtlsClient({ ...SETTINGS, HTTP_TIMEOUT_SECONDS: 0.01 }, { fetch });
  await expect(get(client, "")).rejects.toThrow("no answer in 10 ms");
});
