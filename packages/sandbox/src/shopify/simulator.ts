import { setMaxListeners } from "node:events";
import { Hono } from "hono";
import { createClock, type SandboxClock } from "../clock.ts";
import { FaultQueue } from "../fault-queue.ts";
import { RequestLog, type SandboxRequest } from "../request-log.ts";
import { listen, type SandboxEnv } from "../server.ts";
import { inject, type ShopifyFault } from "./api/faults.ts";
import type { ShopifyOperation } from "./api/graphql.ts";
import { parseApp, type ShopifyAppRegistration } from "./app.ts";
import { loadCertificates, type ShopifyCertificates } from "./certificates.ts";
import { controlShop, type ShopifyShop } from "./controls.ts";
import { localUrl } from "./local-url.ts";
import { shopsPage } from "./pages/shops.ts";
import type { Platform } from "./platform.ts";
import { randomId } from "./random-id.ts";
import { addAdminRoutes } from "./routes/admin.ts";
import { addApiRoutes } from "./routes/api.ts";
import { shopRoutes } from "./routes/shop-route.ts";
import { addStorefrontRoutes } from "./routes/storefront.ts";
import { openShop, type ShopifyShopSettings } from "./shop.ts";

export interface ShopifySandboxOptions {
  /** A port on 127.0.0.1. By default the system picks a free one. */
  port?: number;
  /** A sandbox's clock, to share its time. By default a new one. */
  clock?: SandboxClock;
  /** By default both are random. */
  clientId?: string;
  clientSecret?: string;
}

export interface ShopifySandbox {
  /** The origin. `{url}/{shop}/…` stands for `https://{shop}/…`. */
  readonly url: string;
  readonly clock: SandboxClock;
  readonly clientId: string;
  readonly clientSecret: string;
  readonly certificates: ShopifyCertificates;
  /** Says where the app listens. Call it again when the app has moved. */
  readonly registerApp: (options: ShopifyAppRegistration) => void;
  readonly addShop: (domain: string, settings?: Partial<ShopifyShopSettings>) => ShopifyShop;
  /** Turns `https://{shop}/…` into the address where it is served, and throws for any other. */
  readonly localUrl: (address: string | URL) => string;
  /** Every GraphQL request, oldest first. */
  readonly operations: () => ShopifyOperation[];
  /** The latest requests to the token endpoint, without the client secret. */
  readonly tokenRequests: () => SandboxRequest[];
  readonly inject: (fault: ShopifyFault) => void;
  /** The GraphQL and token endpoints answer 503 for this long by the clock. */
  readonly outage: (ms: number) => void;
  /** Ends an outage too. */
  readonly clearFaults: () => void;
  readonly close: () => Promise<void>;
}

/** Starts a simulated Shopify on loopback. It keeps its state in memory and connects only to the registered app. */
export async function startShopify(options: ShopifySandboxOptions = {}): Promise<ShopifySandbox> {
  const { port = 0, clock = createClock(), clientId = randomId(), clientSecret = randomId() } = options;
  const certificates = await loadCertificates();
  const { url, serve, close } = await listen(port);
  const closing = new AbortController();
  setMaxListeners(0, closing.signal);
  const shared = { url, clock, clientId, clientSecret, certificates };
  const platform: Platform = {
    ...shared,
    shops: new Map(),
    faults: new FaultQueue(),
    operations: [],
    tokenRequests: new RequestLog(),
    closing: closing.signal,
    app: undefined,
    downUntil: 0,
    turn: 0,
  };

  const app = new Hono<SandboxEnv>({ strict: false });
  const route = shopRoutes(app, platform);
  app.get("/", () => shopsPage([...platform.shops.values()]));
  addApiRoutes(route);
  addAdminRoutes(route, clientId);
  addStorefrontRoutes(route);
  serve(app);

  return {
    ...shared,
    registerApp(addresses): void {
      platform.app = parseApp(addresses);
    },
    addShop: (domain, settings = {}) => controlShop(openShop(platform, domain, settings)),
    localUrl(address): string {
      const local = localUrl(platform, address);
      if (local === undefined) throw new TypeError(`${new URL(address).origin} is not a simulated shop. Call addShop.`);
      return local;
    },
    operations: () => structuredClone(platform.operations),
    tokenRequests: () => platform.tokenRequests.list(),
    inject(fault): void {
      inject(platform, fault);
    },
    outage(ms): void {
      if (!(ms >= 0)) throw new TypeError(`outage takes a number of milliseconds, not ${ms}.`);
      platform.downUntil = clock.now().getTime() + ms;
    },
    clearFaults(): void {
      platform.faults.clear();
      platform.downUntil = 0;
    },
    close(): Promise<void> {
      closing.abort();
      return close();
    },
  };
}
