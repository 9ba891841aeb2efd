import { once } from "node:events";
import { createServer, type IncomingMessage, request } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { returnAddresses, serveNodeRequest } from "@stotinka/core/internal";
import { expect, onTestFinished, test } from "vitest";
import { visit } from "../support/shop.ts";

/** A host that does its own part first, and then answers with what `handle` was given. */
async function host(prepare: (incoming: IncomingMessage) => object | Promise<object> = () => ({})) {
  const handle = async (given: Request, address?: string) =>
    given.bodyUsed
      ? new Response("used")
      : Response.json({ url: given.url, method: given.method, body: await given.text(), address }, { status: 201 });
  const server = createServer((incoming, response) => {
    void Promise.resolve(prepare(incoming)).then((added) =>
      serveNodeRequest({ handle }, Object.assign(incoming, added), response),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close().closeAllConnections();
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

test("passes on the path, the bytes and the client's address", async () => {
  const { status, text } = await visit(`${await host()}//other.example/return/card?a=1`, { method: "PUT", body: "я" });
  expect(status).toBe(201);
  const url = "http://localhost//other.example/return/card?a=1";
  expect(JSON.parse(text)).toEqual({ url, method: "PUT", body: "я", address: "127.0.0.1" });
});

test.each(["rawBody", "body"])("uses the path, the address and the %s that a framework kept", async (name) => {
  const origin = await host(async (incoming) => ({ [name]: await buffer(incoming), originalUrl: "/a/b", ip: "::1" }));
  const { text } = await visit(`${origin}/b`, { method: "POST", body: "a=%20" });
  expect(JSON.parse(text)).toMatchObject({ url: "http://localhost/a/b", body: "a=%20", address: "::1" });
});

test("passes on as used a body that a framework parsed and did not keep", async () => {
  const origin = await host(async (incoming) => ({ body: { parsed: (await buffer(incoming)).length } }));
  expect((await visit(origin, { method: "POST", body: "a=1" })).text).toBe("used");
});

test("answers a method that Fetch cannot express", async () => {
  const [response] = await once(request(await host(), { method: "TRACE" }).end(), "response");
  expect(JSON.parse((await buffer(response)).toString())).toMatchObject({ method: "OPTIONS" });
});

const OWN = "https://shop.example/thanks";

const returnAddress = (returnUrl: unknown, returnOrigins: string[]) =>
  returnAddresses({ returnUrl: OWN, returnOrigins }, {}, { returnUrl }).returnUrl;

test("takes a return address on an allowed origin, and the server's own when none is asked for", () => {
  expect(returnAddress("https://m.example/a?b", ["https://m.example/"])).toBe("https://m.example/a?b");
  for (const asked of [undefined, null, ""]) expect(returnAddress(asked, [])).toBe(OWN);
});

test.each([
  "https://m.example.other.example/",
  "https://m.example@other.example/",
  "https://m.example:8443/",
  "http://m.example/",
  "//m.example/",
  "javascript:alert(1)",
  42,
])("refuses the return address %s", (asked) => {
  expect(() => returnAddress(asked, ["https://m.example", "app://shop", "*"])).toThrow(
    /^invalid_input: .*returnOrigins/,
  );
});
