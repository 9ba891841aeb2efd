import { Hono } from "hono";
import { simulateBorica, type BoricaSandbox } from "./borica/simulator.ts";
import { createClock, type SandboxClock } from "./clock.ts";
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
  /** Stops listening and ends every connection, also those whose reply is being held. */
  readonly close: () => Promise<void>;
}

/** Starts the simulated gateways on loopback. They keep their state in memory and never connect out. */
export async function startSandbox(options: SandboxOptions = {}): Promise<Sandbox> {
  const clock = createClock(options.now);
  const app = new Hono<SandboxEnv>();
  const { url, pause, serve, close } = await listen(options.port ?? 0);

  const borica = await simulateBorica({ app, url, clock, pause });
  const infopay = simulateInfopay({ app, url, clock, pause });
  app.get("/", () => homePage({ BORICA: borica.gatewayUrl, Infopay: infopay.baseUrl, "My bank": infopay.bankUrl }));
  serve(app);

  return { url, clock, borica, infopay, close };
}
