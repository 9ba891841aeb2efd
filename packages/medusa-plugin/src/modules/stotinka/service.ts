import type { IncomingMessage, ServerResponse } from "node:http";
import { type Payments, createPayments } from "@stotinka/core";
import { describeError, serveNodeRequest } from "@stotinka/core/internal";
import { type Settings, parseOptions } from "../../options.ts";
import { RowWatch } from "../../orders/row-watch.ts";
import { updateOrder } from "../../orders/update.ts";
import { emit, hostDatabase, logger } from "./host.ts";

export const DEFAULT_PATH = "/stotinka";

/** What a store's own code gets from `container.resolve(STOTINKA_MODULE)`. */
export interface StotinkaService {
  /** The library, for what Medusa has no place for: reviews, the journal, stray money. */
  payments(): Promise<Payments>;
  /** Serves one request to the routes. Turn Medusa's body parser off for them. */
  serve(request: IncomingMessage, response: ServerResponse): Promise<void>;
}

/** The ledger and the engine of one store, which the provider, the routes and the job share. */
export class ModuleService implements StotinkaService {
  readonly settings: Settings;
  #payments: Promise<Payments> | undefined;

  readonly __hooks: Record<string, () => Promise<unknown>> = {
    // A wrong option or database shows at start-up, not at the first checkout.
    onApplicationStart: () => this.payments(),
    onApplicationShutdown: async () => (await this.#payments)?.close(),
  };

  constructor(_cradle: unknown, options: unknown) {
    this.settings = parseOptions(options);
  }

  payments(): Promise<Payments> {
    this.#payments ??= this.#open().catch((error: unknown) => {
      this.#payments = undefined;
      throw error;
    });
    return this.#payments;
  }

  async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    await serveNodeRequest(await this.payments(), request, response);
  }

  async #open(): Promise<Payments> {
    const { backendUrl, routes, ledger, accounts, strayMoney, migrate, now } = this.settings;
    const payments: Payments = await createPayments({
      database: ledger ?? hostDatabase(),
      publicUrl: `${backendUrl}${routes?.mountedAt ?? DEFAULT_PATH}`,
      logger,
      onChange: (payment) => updateOrder(payments, payment),
      onEvent: emit,
      accounts,
      strayMoney,
      migrate,
      now,
    });
    const watch = new RowWatch(payments);
    return {
      ...payments,
      // Here and not in the job, which a shop may replace with its own.
      async reconcile(): ReturnType<Payments["reconcile"]> {
        await watch.look().catch((error: unknown) => {
          logger.error("Medusa's captures and refunds could not be checked.", { cause: describeError(error) });
        });
        return payments.reconcile();
      },
    };
  }
}
