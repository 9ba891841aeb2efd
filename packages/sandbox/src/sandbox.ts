import { type KeyPairKeyObjectResult, generateKeyPair } from "node:crypto";
import { promisify } from "node:util";
import { Hono } from "hono";
import type { BankartSandbox } from "./bankart/controls.ts";
import { simulateBankart } from "./bankart/simulator.ts";
import { simulateBorica, type BoricaSandbox } from "./borica/simulator.ts";
import { createClock, type SandboxClock } from "./clock.ts";
import type { ComfinoSandbox } from "./comfino/controls.ts";
import { simulateComfino } from "./comfino/simulator.ts";
import type { CostplusSandbox } from "./costplus/controls.ts";
import { simulateCostplus } from "./costplus/simulator.ts";
import type { InfopaySandbox } from "./infopay/controls.ts";
import { simulateInfopay } from "./infopay/simulator.ts";
import { homePage } from "./pages/home.ts";
import { listen, type SandboxEnv } from "./server.ts";

export interface SandboxOptions {
  /** A port on 127.0.0.1. By default the system picks a free one. */
  port?: number;
  /** The time that the sandbox's clock starts from. By default the machine's. */
  now?: () => Date;
}

export interface Sandbox {
  /** The origin, such as `http://127.0.0.1:49152`. */
  readonly url: string;
  readonly clock: SandboxClock;
  readonly borica: BoricaSandbox;
  readonly infopay: InfopaySandbox;
  readonly bankart: BankartSandbox;
  readonly comfino: ComfinoSandbox;
  readonly costplus: CostplusSandbox;
  /** Stops listening and ends every connection, also those whose reply is being held. */
  readonly close: () => Promise<void>;
}

/** One pair for the process, because making one takes longer than most tests. */
let boricaKeys: Promise<KeyPairKeyObjectResult> | undefined;

/** Starts the simulated gateways on loopback. They keep their state in memory and notify only loopback addresses. */
export async function startSandbox(options: SandboxOptions = {}): Promise<Sandbox> {
  boricaKeys ??= promisify(generateKeyPair)("rsa", { modulusLength: 2048 });
  const clock = createClock(options.now);
  const app = new Hono<SandboxEnv>();
  const { url, pause, serve, close } = await listen(options.port ?? 0);

  const host = { app, url, clock, pause };
  const borica = simulateBorica(host, await boricaKeys);
  const infopay = simulateInfopay(host);
  const bankart = simulateBankart(host);
  const comfino = simulateComfino(host);
  const costplus = simulateCostplus(host);
  app.get("/", () =>
    homePage({
      BORICA: borica.gatewayUrl,
      Infopay: infopay.baseUrl,
      "My bank": infopay.bankUrl,
      Bankart: bankart.baseUrl,
      Comfino: comfino.baseUrl,
      "Cost+": costplus.baseUrl,
    }),
  );
  serve(app);

  return { url, clock, borica, infopay, bankart, comfino, costplus, close };
}
