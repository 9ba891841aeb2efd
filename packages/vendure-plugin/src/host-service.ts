import { type BeforeApplicationShutdown, Inject, Injectable, type OnModuleInit } from "@nestjs/common";
import { ModuleRef } from "@nestjs/core";
import { StotinkaError, createPayments } from "@stotinka/core";
import { accountsSchema } from "@stotinka/core/internal";
import { ConfigService, Injector } from "@vendure/core";
import { onChange } from "./booking/on-change.ts";
import { onEvent } from "./booking/on-event.ts";
import { watchOrders } from "./booking/watch.ts";
import type { Host } from "./host.ts";
import { ledgerDatabase } from "./ledger-database.ts";
import { logger } from "./logger.ts";
import type { Settings } from "./options.ts";

export const SETTINGS: symbol = Symbol("stotinka.settings");

/** Each piece of work takes one of Vendure's connections, of which shoppers need the rest. */
const CONCURRENCY = 4;

/** Holds the ledger open while Vendure runs. */
@Injectable()
export class HostService implements OnModuleInit, BeforeApplicationShutdown {
  #host: Host | undefined;

  constructor(
    private readonly moduleRef: ModuleRef,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  get host(): Host {
    if (this.#host !== undefined) return this.#host;
    throw new StotinkaError("invalid_state", "the ledger is not open yet. Use it from onApplicationBootstrap on.");
  }

  async onModuleInit(): Promise<void> {
    const { settings } = this;
    const { accounts, strayMoney, migrate, now } = settings;
    const injector = new Injector(this.moduleRef);
    const payments = await createPayments({
      database: settings.ledger ?? ledgerDatabase(injector.get(ConfigService).dbConnectionOptions),
      publicUrl: settings.backendUrl + settings.routes.mountedAt,
      onChange: (payment) => onChange(this.host, payment),
      onEvent: (event) => onEvent(this.host, event),
      concurrency: CONCURRENCY,
      ...{ accounts, strayMoney, migrate, now, logger },
    });
    this.#host = { injector, payments, settings, findGateway: accountsSchema.parse(accounts) };
    watchOrders(this.#host);
  }

  /** Work in progress still needs Vendure's database, which closes a step later. */
  async beforeApplicationShutdown(): Promise<void> {
    await this.#host?.payments.close();
  }
}
