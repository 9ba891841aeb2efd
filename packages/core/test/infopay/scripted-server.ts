import { once } from "node:events";
import { createServer, type IncomingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import {
  InfopayCheckoutClient,
  type InfopayCheckoutClientOptions,
  InfopayErpClient,
  type InfopayErpClientOptions,
} from "../../src/gateways/infopay/index.ts";
import { checkoutOptions, erpOptions } from "./fixtures.ts";

export interface Seen {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

export type Reply =
  { status?: number; json?: unknown; text?: string; headers?: Record<string, string> } | "drop" | "hang";
export type Script = (request: Seen, index: number) => Reply | Promise<Reply>;

export const sentJson = (request?: Seen) => JSON.parse(String(request?.body));

export const admit = (_: Seen, index: number) => {
  const [id, key] = [`session-id-${index}`, `session-key-${index}`];
  return {
    json: { status: "Success", sessionId: id, sessionKey: key, Status: "Success", SessionId: id, SessionKey: key },
  };
};

/** A loopback server that says what a test tells it to, for replies that the sandbox would never give. */
export async function serve(script: Script, login: Script = admit) {
  const calls: Seen[] = [];
  const logins: Seen[] = [];
  const server = createServer((request, response) => {
    void buffer(request).then(async (body) => {
      const seen = { method: request.method ?? "", url: request.url ?? "", headers: request.headers, body };
      const reply = /\/sessions?$/.test(seen.url)
        ? await login(seen, logins.push(seen) - 1)
        : await script(seen, calls.push(seen) - 1);
      if (reply === "drop") response.destroy();
      else if (reply !== "hang") {
        response.writeHead(reply.status ?? 200, reply.headers).end(reply.text ?? JSON.stringify(reply.json));
      }
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close().closeAllConnections();
  });
  const baseUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    baseUrl,
    calls,
    logins,
    erp: (changes: Partial<InfopayErpClientOptions> = {}) =>
      new InfopayErpClient({ ...erpOptions, baseUrl, ...changes }),
    checkout: (changes: Partial<InfopayCheckoutClientOptions> = {}) =>
      new InfopayCheckoutClient({ ...checkoutOptions, baseUrl, ...changes }),
  };
}

export const linkReply = {
  status: 201,
  json: { paymentRequestId: "pr-1", _links: { checkoutURL: { href: "https://pay.example/link-token" } } },
};
