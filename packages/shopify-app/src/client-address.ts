import { isIP } from "node:net";
import { getConnInfo } from "@hono/node-server/conninfo";
import type { Context } from "hono";

/** The shopper's address, which lenders and 3-D Secure ask for. Only what our own proxies appended is believed. */
export function clientAddress(context: Context, proxyHops: number): string | undefined {
  const forwarded = context.req.header("x-forwarded-for")?.split(",") ?? [];
  const chain = [...forwarded, getConnInfo(context).remote.address ?? ""];
  // Some load balancers add the port.
  const address = (chain.at(-1 - proxyHops) ?? chain[0] ?? "")
    .trim()
    .replace(/^\[(.+)\](?::\d+)?$|^([\d.]+):\d+$/, "$1$2");
  return isIP(address) === 0 ? undefined : address;
}
