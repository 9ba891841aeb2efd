import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, type RequestListener, type Server } from "node:http";
import { createServer as createTlsServer } from "node:https";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { startShopify, type ShopifyShop, type ShopifyShopSettings } from "../../src/shopify/index.ts";

export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;

const PAYMENT = `paymentSession {
  state { ... on PaymentSessionState { code } }
  nextAction { context { ... on PaymentSessionActionsRedirect { redirectUrl } } }
}`;

async function listen(server: Server, scheme: string) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close().closeAllConnections();
  });
  return `${scheme}://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** A simulator with one shop, and the least that a payments app can be. Its clock stands still until it is moved. */
export async function setUp(settings: Partial<ShopifyShopSettings> = {}) {
  let time = Date.parse("2026-12-01T10:15:00Z");
  const shopify = await startShopify({ clock: { now: () => new Date(time), advance: (ms) => void (time += ms) } });
  onTestFinished(shopify.close);
  const shop = shopify.addShop("roses.myshopify.com", settings);
  const client = { client_id: shopify.clientId, client_secret: shopify.clientSecret };

  const received: { url: URL; headers: IncomingHttpHeaders; body: string }[] = [];
  /** Replies to give before the usual ones. */
  const script: ({ status: number; body?: string; location?: string } | "hang")[] = [];
  const tokens = new Map<string, string>();

  const post = (url: string, body: object, headers = {}) =>
    fetch(url, {
      method: "POST",
      headers: { "content-type": "application/json", ...headers },
      body: JSON.stringify(body),
    });
  async function token(fields: object, domain = shop.domain) {
    const response = await post(shopify.localUrl(`https://${domain}/admin/oauth/access_token`), {
      ...client,
      ...fields,
    });
    return { status: response.status, ...JSON.parse(await response.text()) };
  }
  const authorizeUrl = (domain = shop.domain, fields = {}) => {
    const query = { client_id: shopify.clientId, redirect_uri: `${web}/callback`, state: "a1", ...fields };
    return `https://${domain}/admin/oauth/authorize?${new URLSearchParams(query).toString()}`;
  };

  async function usualReply(url: URL): Promise<{ status: number; body?: string; location?: string }> {
    const domain = url.searchParams.get("shop") ?? "";
    if (url.pathname === "/") return { status: 302, location: shopify.localUrl(authorizeUrl(domain)) };
    if (url.pathname === "/callback") {
      tokens.set(domain, (await token({ code: url.searchParams.get("code") }, domain)).access_token);
      return { status: 303, location: "/settings" };
    }
    if (url.pathname === "/payment") return { status: 200, body: JSON.stringify({ redirect_url: `${web}/pay` }) };
    return { status: ["/refund", "/capture", "/void"].includes(url.pathname) ? 201 : 200 };
  }
  const handle: RequestListener = (request, response) => {
    void text(request).then(async (body) => {
      const url = new URL(request.url ?? "", web);
      received.push({ url, headers: request.headers, body });
      const reply = script.shift() ?? (await usualReply(url));
      if (reply === "hang") return;
      const headers = { "set-cookie": "login=yes; Path=/", ...(reply.location && { location: reply.location }) };
      response.writeHead(reply.status, headers).end(reply.body);
    });
  };
  async function addInstance(ca = shopify.certificates.ca) {
    const tls = { ...shopify.certificates.server, ca, requestCert: true, rejectUnauthorized: true };
    const base = await listen(createTlsServer(tls, handle), "https");
    return { payment: `${base}/payment`, refund: `${base}/refund`, capture: `${base}/capture`, void: `${base}/void` };
  }

  const web: string = await listen(createServer(handle), "http");
  const addresses = {
    applicationUrl: `${web}/`,
    redirectUrls: [`${web}/callback`],
    webhookUrl: `${web}/webhooks`,
    sessionUrls: await addInstance(),
  };
  shopify.registerApp(addresses);

  const send = (query: string, from = shop, accessToken = tokens.get(from.domain) ?? "") =>
    post(`${from.url}/payments_apps/api/2026-07/graphql.json`, { query }, { "x-shopify-access-token": accessToken });
  async function mutate(call: string, selection: string, from = shop) {
    const reply = JSON.parse(await (await send(`mutation { result: ${call} { ${selection} } }`, from)).text());
    return reply.data?.result ?? reply;
  }
  const selectionOf = (type: string) =>
    type === "payment" ? `${PAYMENT} userErrors { field }` : "userErrors { code }";
  const configure = (ready: boolean, from = shop) =>
    mutate(
      `paymentsAppConfigure(ready: ${String(ready)}, externalHandle: "<b>Card</b>")`,
      "userErrors { field }",
      from,
    );

  return {
    ...{ shopify, shop, web, addresses, received, script, tokens },
    ...{ addInstance, authorizeUrl, token, send, mutate, configure },
    open: async (which: ShopifyShop = shop) => {
      await which.install();
      await configure(true, which);
      which.activate();
    },
    resolve: ({ type, gid }: { type: string; gid: string }, more = "", from = shop) =>
      mutate(`${type}SessionResolve(id: "${gid}" ${more})`, selectionOf(type), from),
    reject: ({ type, gid }: { type: string; gid: string }, reason = "code: PROCESSING_ERROR") =>
      mutate(`${type}SessionReject(id: "${gid}", reason: { ${reason} })`, selectionOf(type)),
    pend: ({ gid }: { gid: string }, ms: number) =>
      mutate(
        `paymentSessionPending(id: "${gid}", reason: BUYER_ACTION_REQUIRED, pendingExpiresAt: "${new Date(time + ms).toISOString()}")`,
        `${PAYMENT} userErrors { code }`,
      ),
  };
}

export async function openShop(settings: Partial<ShopifyShopSettings> = {}) {
  const app = await setUp(settings);
  await app.open();
  return app;
}
