import type { SandboxClock } from "../clock.ts";
import type { FaultQueue } from "../fault-queue.ts";
import type { RequestLog } from "../request-log.ts";
import type { ShopifyFault } from "./api/faults.ts";
import type { ShopifyOperation } from "./api/graphql.ts";
import type { App } from "./app.ts";
import type { ShopifyCertificates } from "./certificates.ts";
import { Refusal } from "./refusal.ts";
import type { Shop } from "./shop.ts";

export const API_VERSION = "2026-07";

/** Everything that one running simulator knows. */
export interface Platform {
  readonly url: string;
  readonly clock: SandboxClock;
  readonly clientId: string;
  readonly clientSecret: string;
  readonly certificates: ShopifyCertificates;
  readonly shops: Map<string, Shop>;
  readonly faults: FaultQueue<ShopifyFault>;
  readonly operations: ShopifyOperation[];
  readonly tokenRequests: RequestLog;
  /** Aborted when the simulator closes. */
  readonly closing: AbortSignal;
  app: App | undefined;
  downUntil: number;
  /** Counts session requests, to give the app's instances their turns. */
  turn: number;
}

export function registeredApp(platform: Platform): App {
  if (platform.app === undefined) throw new Refusal("No app is registered. Call registerApp first.");
  return platform.app;
}
