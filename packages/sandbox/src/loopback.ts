import { isUrl } from "./url.ts";

const HOSTS = ["127.0.0.1", "[::1]", "localhost"];

export function isLoopback(address: string): boolean {
  if (!isUrl(address)) return false;
  const { protocol, hostname } = new URL(address);
  return ["http:", "https:"].includes(protocol) && HOSTS.includes(hostname);
}
