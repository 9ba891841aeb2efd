import "@shopify/shopify-api/adapters/web-api";
import { ApiVersion, LogSeverity, type Shopify, shopifyApi } from "@shopify/shopify-api";
import { setAbstractFetchFunc } from "@shopify/shopify-api/runtime";
import { SECOND } from "@stotinka/core/internal";
import type { Config } from "../config.ts";
import { locate } from "./shops.ts";

/** The extension's version. */
export const API_VERSION: ApiVersion = ApiVersion.July26;

/** Goes to a shop and nowhere else, and follows no redirect, which would take the token along. */
export function fetchShop(config: Config, address: string, init: RequestInit | undefined): Promise<Response> {
  return fetch(locate(config, address), { ...init, redirect: "manual", signal: AbortSignal.timeout(15 * SECOND) });
}

export function openLibrary(config: Config): Shopify {
  const { host, protocol } = new URL(config.appUrl);
  // The library has one fetch for the whole process, and sets no time limit itself.
  setAbstractFetchFunc((input, init) => fetchShop(config, input instanceof Request ? input.url : String(input), init));
  return shopifyApi({
    apiKey: config.clientId,
    apiSecretKey: config.clientSecret,
    hostName: host,
    hostScheme: protocol === "http:" ? "http" : "https",
    apiVersion: API_VERSION,
    scopes: ["write_payment_gateways", "write_payment_sessions"],
    isEmbeddedApp: false,
    // Its messages quote tokens and cookies. Its errors reach us as throws.
    logger: { level: LogSeverity.Error, log: (): void => undefined },
  });
}
