import { request as plainRequest, type IncomingHttpHeaders } from "node:http";
import { request as tlsRequest } from "node:https";
import { text } from "node:stream/consumers";
import type { ShopifyKeyPair } from "./certificates.ts";
import { registeredApp, type Platform } from "./platform.ts";
import { Refusal } from "./refusal.ts";

interface Outgoing {
  url: string;
  headers: Record<string, string>;
  /** Makes it a POST. */
  body?: string;
  client?: ShopifyKeyPair;
  timeoutMs: number;
}

/** Status 0 means that no reply came, and `body` then says why. */
export interface Reply {
  status: number;
  headers: IncomingHttpHeaders;
  body: string;
}

/** The simulator's only way out. It follows no redirect. */
export function sendToApp(platform: Platform, { url, headers, body, client, timeoutMs }: Outgoing): Promise<Reply> {
  const app = registeredApp(platform);
  const target = new URL(url);
  if (!app.origins.has(target.origin)) throw new Refusal(`${target.origin} is not one of the app's addresses.`);

  return new Promise((resolve) => {
    const settle = (reply: Reply): void => {
      clearTimeout(timer);
      resolve(reply);
    };
    const fail = (error: unknown): void => {
      settle({ status: 0, headers: {}, body: error instanceof Error ? error.message : String(error) });
    };
    const request = (target.protocol === "https:" ? tlsRequest : plainRequest)(target, {
      method: body === undefined ? "GET" : "POST",
      headers,
      // A connection of its own: no pool outlives a restart of the app, and no TLS session is resumed.
      agent: false,
      ca: app.serverCa ?? platform.certificates.server.cert,
      signal: platform.closing,
      ...client,
    });
    const timer = setTimeout(() => {
      fail(`No reply within ${timeoutMs} ms.`);
      request.destroy();
    }, timeoutMs);
    request.on("error", fail);
    request.on("response", (response) => {
      text(response).then((content) => {
        settle({ status: response.statusCode ?? 0, headers: response.headers, body: content });
      }, fail);
    });
    request.end(body);
  });
}
