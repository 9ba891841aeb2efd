import { createServer } from "node:http";
import { type Logger, type Payments, createPayments } from "@stotinka/core";
import { clockOf } from "@stotinka/core/internal";
import { Accounts } from "./accounts/accounts.ts";
import { offersOf } from "./accounts/offers.ts";
import type { App } from "./app.ts";
import { LEDGER_PATH, readConfig } from "./config.ts";
import { ledgerUrlOf, openDatabase } from "./database/open.ts";
import { reseal } from "./database/reseal.ts";
import { FOLLOW_UPS, jobsOf } from "./jobs.ts";
import { Keyring } from "./keyring.ts";
import { listen, listenerOf } from "./listen.ts";
import { jsonLogger } from "./log.ts";
import { publicRoutes } from "./public-routes.ts";
import { createSessionsServer, readAuthorities, warnOfExpiry } from "./sessions/mtls.ts";
import { onChange } from "./sessions/on-change.ts";
import { sessionRoutes } from "./sessions/routes.ts";
import { openLibrary } from "./shopify/library.ts";
import { Worker } from "./worker.ts";

export interface ShopifyAppOptions {
  /** Default: JSON lines on standard output. */
  readonly logger?: Logger | undefined;
  /** The clock for due times, leases and logins. */
  readonly now?: (() => Date) | undefined;
  /** Whether this instance does background work by itself. Default true. Without it, call `work`. */
  readonly background?: boolean | undefined;
}

export interface ShopifyApp {
  /** The ledger. A payment's `scope` is its shop, and its `reference` is the checkout's `group`. */
  readonly payments: Payments;
  /** Does the background work that is due, once. */
  readonly work: () => Promise<void>;
  /** Stops listening, finishes what is in progress, and closes the database. */
  readonly close: () => Promise<void>;
}

/** Checks the environment variables, migrates the database, and listens on both ports. */
export async function startShopifyApp(
  env: Readonly<Record<string, string | undefined>>,
  { logger, now: clock, background = true }: ShopifyAppOptions = {},
): Promise<ShopifyApp> {
  const config = readConfig(env);
  const authorities = readAuthorities(config.mtls);
  const log = logger ?? jsonLogger(config.logLevel);
  const now = clockOf(clock, "options");
  const keyring = new Keyring(config.encryptionKeys);
  const stops: (() => Promise<unknown>)[] = [];
  async function stop(): Promise<void> {
    for (const each of stops.toReversed()) await each();
  }

  try {
    const db = await openDatabase(config.databaseUrl, log);
    stops.push(() => db.destroy());
    await reseal({ db, keyring, log });
    const accounts = new Accounts(db, keyring, offersOf(config));
    const payments = await createPayments({
      database: ledgerUrlOf(config.databaseUrl),
      publicUrl: config.appUrl + LEDGER_PATH,
      accounts: (name, shop) => accounts.findGateway(shop, name),
      onChange: (payment) => onChange(app, payment),
      strayMoney: config.strayMoney,
      logger: log,
      now: clock,
    });
    stops.push(payments.close);
    const app: App = { config, db, keyring, log, now, accounts, payments, shopify: openLibrary(config) };

    const checkAuthorities = (): void => {
      warnOfExpiry(authorities, log, now());
    };
    const worker = new Worker(jobsOf(app, checkAuthorities), log);
    stops.push(() => worker.stop());

    const sessions = sessionRoutes(app, () => {
      worker.wake(FOLLOW_UPS);
    });
    const sessionsServer = createSessionsServer({ mtls: config.mtls, authorities, log, now }, listenerOf(sessions));
    stops.push(await listen(sessionsServer, config.host, config.sessionsPort));
    stops.push(await listen(createServer(listenerOf(publicRoutes(app))), config.host, config.port));
    if (background) worker.start();
    checkAuthorities();
    log.info("The app is listening.", { port: config.port, sessionsPort: config.sessionsPort, mtls: config.mtls.mode });

    let closing: Promise<void> | undefined;
    return {
      payments,
      work: () => worker.runOnce(),
      close: () =>
        (closing ??= stop().then(() => {
          log.info("The app has stopped.");
        })),
    };
  } catch (error) {
    await stop();
    throw error;
  }
}
