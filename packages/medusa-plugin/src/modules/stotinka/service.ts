import type { IncomingMessage, ServerResponse } from "node:http";
import { container } from "@medusajs/framework";
import type { ConfigModule, Logger as MedusaLogger } from "@medusajs/framework/types";
import { ContainerRegistrationKeys, Modules } from "@medusajs/framework/utils";
import { type DatabaseOptions, type Logger, type PaymentEvent, type Payments, createPayments } from "@stotinka/core";
import { describeError, serveNodeRequest } from "@stotinka/core/internal";
import { type Settings, parseOptions } from "../../options.ts";
import { RowWatch } from "../../orders/row-watch.ts";
import { updateOrder } from "../../orders/update.ts";

export const DEFAULT_PATH = "/stotinka";

function hostDatabase({ projectConfig }: ConfigModule): DatabaseOptions {
  const { databaseUrl = "", databaseSchema, databaseDriverOptions } = projectConfig;
  const ssl: unknown = databaseDriverOptions?.ssl ?? databaseDriverOptions?.connection?.ssl;
  return {
    url: databaseUrl,
    ssl: ssl === true || (typeof ssl === "object" && ssl !== null) ? ssl : undefined,
    schema: databaseSchema === "public" ? undefined : databaseSchema,
  };
}

function toLogger(logger: MedusaLogger): Logger {
  const at =
    (level: "info" | "warn" | "error") =>
    (message: string, fields: object = {}): void => {
      logger[level](`[stotinka] ${message} ${JSON.stringify(fields)}`);
    };
  return { info: at("info"), warn: at("warn"), error: at("error") };
}

async function emit(event: PaymentEvent): Promise<void> {
  await container.resolve(Modules.EVENT_BUS).emit({ name: `stotinka.${event.type}`, data: event });
}

/** The ledger and the engine of one store, which the provider, the routes and the job share. */
export class StotinkaService {
  readonly #settings: Settings;
  #payments: Promise<Payments> | undefined;

  /** @internal */
  readonly __hooks: Record<string, () => Promise<unknown>> = {
    // A wrong option or database shows at start-up, not at the first checkout.
    onApplicationStart: () => this.payments(),
    onApplicationShutdown: async () => (await this.#payments)?.close(),
  };

  constructor(_cradle: unknown, options: unknown) {
    this.#settings = parseOptions(options);
  }

  /** @internal */
  settings(): Settings {
    return this.#settings;
  }

  /** The core's front door, for what Medusa has no place for: reviews, the journal, stray money. */
  payments(): Promise<Payments> {
    this.#payments ??= this.#open().catch((error: unknown) => {
      this.#payments = undefined;
      throw error;
    });
    return this.#payments;
  }

  /** Serves one request to the routes. Turn Medusa's body parser off for them. */
  async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    await serveNodeRequest(await this.payments(), request, response);
  }

  async #open(): Promise<Payments> {
    const { backendUrl, routes, ledger, accounts, strayMoney, migrate, now } = this.#settings;
    const logger = toLogger(container.resolve(ContainerRegistrationKeys.LOGGER));
    const payments: Payments = await createPayments({
      database: ledger ?? hostDatabase(container.resolve(ContainerRegistrationKeys.CONFIG_MODULE)),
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
