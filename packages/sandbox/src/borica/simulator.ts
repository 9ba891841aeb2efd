import type { KeyPairKeyObjectResult } from "node:crypto";
import type { SandboxRequest } from "../request-log.ts";
import type { Host } from "../server.ts";
import type { BoricaFault } from "./faults.ts";
import { Gateway } from "./gateway.ts";
import { PATHS } from "./paths.ts";
import { boricaRoutes } from "./routes.ts";
import { open, pay, type BoricaPayOptions, type BoricaReturn } from "./shopper.ts";
import { parseTerminal, type BoricaTerminalOptions } from "./terminal.ts";
import type { BoricaMovement } from "./transactions.ts";
import type { Fields } from "./types.ts";

export interface BoricaSandbox {
  /** Stands in for BORICA's `cgi_link` address. */
  readonly gatewayUrl: string;
  /** The key that verifies replies, as PEM. Each process makes a new one. */
  readonly publicKey: string;
  /** Registers a terminal. Registering it again changes its settings and keeps its transactions. */
  readonly addTerminal: (options: BoricaTerminalOptions) => void;
  /** Plays a shopper who brings the shop's signed form. Gives what the browser would post back, and does not post it. */
  readonly pay: (fields: Fields, options?: BoricaPayOptions) => Promise<BoricaReturn>;
  /** Leaves a shopper on the card page or, given a card, at the one-time code. A later `pay` goes on from there. */
  readonly open: (fields: Fields, options?: { card?: string }) => Promise<void>;
  /** What was approved, oldest first. */
  readonly movements: () => BoricaMovement[];
  /** The last 10,000 requests to `gatewayUrl`, oldest first, also the refused and the dropped. */
  readonly requests: () => SandboxRequest[];
  readonly inject: (fault: BoricaFault) => void;
  readonly clearFaults: () => void;
}

export function simulateBorica(
  { app, url, clock, pause }: Host,
  { publicKey, privateKey }: KeyPairKeyObjectResult,
): BoricaSandbox {
  const gateway = new Gateway(privateKey, clock, pause);
  app.route("/", boricaRoutes(gateway));

  return {
    gatewayUrl: url + PATHS.gateway,
    publicKey: publicKey.export({ type: "spki", format: "pem" }).toString(),
    addTerminal: (options): void => {
      gateway.terminals.set(options.terminal, parseTerminal(options));
    },
    pay: (fields, options) => pay(gateway, fields, options),
    open: (fields, options) => open(gateway, fields, options),
    movements: () => gateway.transactions.movements(),
    requests: () => gateway.log.list(),
    inject: (fault): void => {
      gateway.faults.inject(fault);
    },
    clearFaults: (): void => {
      gateway.faults.clear();
    },
  };
}
