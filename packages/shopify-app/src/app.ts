import type { Shopify } from "@shopify/shopify-api";
import type { Logger, Payments } from "@stotinka/core";
import type { Accounts } from "./accounts/accounts.ts";
import type { Config } from "./config.ts";
import type { Database } from "./database/tables.ts";
import type { Keyring } from "./keyring.ts";

/** What every part of one running instance works with. */
export interface App {
  readonly config: Config;
  readonly db: Database;
  readonly keyring: Keyring;
  readonly log: Logger;
  /** Epoch milliseconds. */
  readonly now: () => number;
  readonly shopify: Shopify;
  readonly accounts: Accounts;
  readonly payments: Payments;
}
