import type { Platform } from "./platform.ts";

/** Where the simulator serves an address of one of its shops. An address that is local already stays as it is. */
export function localUrl(platform: Platform, address: string | URL): string | undefined {
  const { origin, protocol, host, pathname, search, href } = new URL(address);
  if (origin === platform.url) return href;
  const shop = protocol === "https:" ? platform.shops.get(host) : undefined;
  return shop && `${shop.url}${pathname}${search}`;
}
