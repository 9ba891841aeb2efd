import { type KeyPairKeyObjectResult, generateKeyPairSync } from "node:crypto";
import { type InfopayCredentials, createInfopayCredentials } from "@stotinka/sandbox";
import { Hono } from "hono";
import { simulateBankart } from "../../../sandbox/src/bankart/simulator.ts";
import { simulateBorica } from "../../../sandbox/src/borica/simulator.ts";
import { createClock } from "../../../sandbox/src/clock.ts";
import { simulateComfino } from "../../../sandbox/src/comfino/simulator.ts";
import { simulateCostplus } from "../../../sandbox/src/costplus/simulator.ts";
import { simulateInfopay } from "../../../sandbox/src/infopay/simulator.ts";
import type { SandboxEnv } from "../../../sandbox/src/server.ts";
import type { Gateways } from "../checks/index.ts";
import type { Timeline } from "./timeline.ts";

// Nothing listens at either address: the calls stay inside the process.
const SANDBOX_URL = "http://127.0.0.1:1";
export const SHOP_URL: string = "http://127.0.0.1:2";

/** Made once for all worlds. They change signatures, and nothing that happens. */
export interface Keys {
  readonly bank: KeyPairKeyObjectResult;
  readonly terminal: KeyPairKeyObjectResult;
  readonly checkout: InfopayCredentials;
}

export async function makeKeys(): Promise<Keys> {
  const pair = (): KeyPairKeyObjectResult => generateKeyPairSync("rsa", { modulusLength: 2048 });
  const checkout = await createInfopayCredentials({ notBefore: new Date(2020, 0), notAfter: new Date(2040, 0) });
  return { bank: pair(), terminal: pair(), checkout };
}

export interface FarSide extends Gateways {
  readonly serve: (url: string, init: RequestInit) => Promise<Response>;
}

/** The sandbox's gateways with their own routes, and no socket in front of them. */
export function simulateGateways(time: Timeline, keys: Keys): FarSide {
  const app = new Hono<SandboxEnv>();
  const clock = createClock(() => new Date(time.now));
  const host = { app, url: SANDBOX_URL, clock, pause: (ms: number): Promise<void> => time.sleep(ms) };
  app.onError((error) => {
    throw error;
  });
  return {
    borica: simulateBorica(host, keys.bank),
    infopay: simulateInfopay(host),
    bankart: simulateBankart(host),
    comfino: simulateComfino(host),
    costplus: simulateCostplus(host),
    async serve(url, { method, headers, body }): Promise<Response> {
      const chunks = typeof body === "string" || body instanceof Uint8Array ? [Buffer.from(body)] : [];
      // The routes read the body and the path from Node's own request.
      const incoming = Object.assign(chunks, { url: url.slice(SANDBOX_URL.length) });
      // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- they read nothing else of it
      return app.fetch(new Request(url, { method, headers }), { incoming });
    },
  };
}
