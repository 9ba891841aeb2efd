import type { Checkout } from "./checkout.ts";
import type { Order } from "./orders.ts";
import type { Platform } from "./platform.ts";
import type { Session } from "./sessions.ts";
import { Tokens } from "./tokens.ts";

const DOMAIN = /^[a-z0-9][a-z0-9-]*\.myshopify\.com$/;
// Odd and above 2^53, so `JSON.parse` gets it wrong.
const FIRST_ID = 9_007_199_254_740_993n;

export interface ShopifyShopSettings {
  name: string;
  /** One with two decimals. */
  currency: string;
  locale: string;
  testMode: boolean;
  /** `manual` makes payments authorizations. */
  capture: "automatic" | "manual";
  /** Any but `open` closes the shop's GraphQL endpoint. */
  standing: "open" | "frozen" | "forbidden" | "gone" | "locked";
}

export interface ShopifyInstallation {
  installed: boolean;
  /** What the app last said in `paymentsAppConfigure`. */
  ready: boolean;
  externalHandle: string | null;
  /** The merchant has turned it on at the checkout. */
  active: boolean;
}

export const NOT_INSTALLED: Readonly<ShopifyInstallation> = {
  installed: false,
  ready: false,
  externalHandle: null,
  active: false,
};

const DEFAULTS: ShopifyShopSettings = {
  name: "Rose Valley Goods",
  currency: "EUR",
  locale: "en",
  testMode: true,
  capture: "automatic",
  standing: "open",
};

export interface Shop {
  readonly platform: Platform;
  readonly id: bigint;
  readonly domain: string;
  /** Stands for `https://{domain}`. */
  readonly url: string;
  readonly tokens: Tokens;
  readonly checkouts: Map<string, Checkout>;
  readonly sessions: Session[];
  readonly orders: Order[];
  settings: ShopifyShopSettings;
  installation: Readonly<ShopifyInstallation>;
}

export function openShop(platform: Platform, domain: string, settings: Partial<ShopifyShopSettings>): Shop {
  if (!DOMAIN.test(domain)) throw new TypeError(`A shop's domain looks like example.myshopify.com, not ${domain}.`);
  if (platform.shops.has(domain)) throw new TypeError(`${domain} exists already. Choose another domain.`);
  const shop: Shop = {
    platform,
    id: FIRST_ID + 2n * BigInt(platform.shops.size),
    domain,
    url: `${platform.url}/${domain}`,
    tokens: new Tokens(platform.clock),
    checkouts: new Map(),
    sessions: [],
    orders: [],
    settings: { ...DEFAULTS, ...settings },
    installation: NOT_INSTALLED,
  };
  platform.shops.set(domain, shop);
  return shop;
}
