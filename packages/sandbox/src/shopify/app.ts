import { isLoopback } from "../loopback.ts";

export interface ShopifySessionUrls {
  payment: string;
  refund: string;
  /** Without `capture` and `void`, every payment is a sale. */
  capture?: string;
  void?: string;
}

/** What the app's two TOML files would tell Shopify. Every address must be on loopback. */
export interface ShopifyAppRegistration {
  applicationUrl: string;
  redirectUrls: string[];
  /** Takes all four topics. */
  webhookUrl: string;
  /** HTTPS. A list stands for instances behind a balancer, which get requests in turn. */
  sessionUrls: ShopifySessionUrls | ShopifySessionUrls[];
  /** PEM to trust for the app's HTTPS addresses. By default `certificates.server.cert`. */
  serverCa?: string;
  multipleCapture?: boolean;
}

export interface App extends Omit<ShopifyAppRegistration, "sessionUrls"> {
  instances: ShopifySessionUrls[];
  /** The only places that the simulator connects to. */
  origins: Set<string>;
}

export function parseApp(options: ShopifyAppRegistration): App {
  const { sessionUrls, ...rest } = structuredClone(options);
  const instances = [sessionUrls].flat();
  if (instances.length === 0) throw new TypeError("sessionUrls is an empty list. Give at least one instance.");

  const sessions = instances
    .flatMap((urls) => [urls.payment, urls.refund, urls.capture, urls.void])
    .filter((url) => url !== undefined);
  const addresses = [rest.applicationUrl, ...rest.redirectUrls, rest.webhookUrl, ...sessions];
  for (const address of addresses) {
    if (!isLoopback(address)) throw new TypeError(`${address} is not on loopback. Use 127.0.0.1, [::1] or localhost.`);
  }
  for (const address of sessions) {
    if (new URL(address).protocol === "https:") continue;
    throw new TypeError(`${address} must be HTTPS, as sessions use mutual TLS. Serve it with certificates.server.`);
  }
  return { ...rest, instances, origins: new Set(addresses.map((address) => new URL(address).origin)) };
}
