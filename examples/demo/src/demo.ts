import type { ProcessOptions } from "@stotinka/testing";
import type { Platform } from "./storefront/index.ts";

/** Starts one example. Whatever it starts through the stage, the launcher stops. */
export type Demo = (stage: Stage) => Promise<Started>;

export interface Started {
  /** Where to begin, if that is not the stage's `shopUrl` itself. */
  shopUrl?: string;
  /** More lines for the welcome. */
  notes?: readonly string[];
  /** The simulated bank of a shopper who pays by transfer. */
  bankUrl?: string;
  admin?: { url: string; email: string; password: string };
}

export interface Stage {
  /** Where the storefront must listen. It shows a checkout at `/orders/{id}`, and the form at `/checkout`. */
  readonly shopUrl: string;
  /** The simulated bank where a shopper makes transfers. */
  readonly bankUrl: string;
  /** A temporary folder for the example's files. */
  readonly folder: string;
  /** Shows that a slow step is under way. */
  step<T>(title: string, work: () => Promise<T>): Promise<T>;
  /** Opens a BORICA terminal in the sandbox, and gives its settings as `BORICA_*` environment variables. */
  openTerminal(backref: string): Promise<Record<string, string>>;
  /** Opens a bank account with both Infopay APIs in the sandbox, and gives its settings as `INFOPAY_*` variables. */
  openBankAccount(): Promise<Record<string, string>>;
  /** Starts PostgreSQL, and gives the URL of an empty database. */
  startDatabase(): Promise<string>;
  /** Runs a command to its end. */
  run(options: ProcessOptions): Promise<void>;
  /** Starts a server, and waits until `readyUrl` answers. If it dies, the demo ends and shows its output. */
  startServer(options: ProcessOptions & { name: string; readyUrl: string }): Promise<void>;
  /** Serves the shared storefront at `shopUrl`. */
  serveStorefront(platform: Platform): Promise<void>;
}
