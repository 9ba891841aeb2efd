import { z } from "zod";
import { type Logger, defaultLogger } from "../base/logger.ts";
import { baseUrlSchema, functionSchema, loggerSchema } from "../base/parse.ts";
import type { DatabaseOptions } from "../ledger/connect.ts";
import type { Account } from "../model/account.ts";
import type { PaymentEvent } from "../model/events.ts";
import type { Payment } from "../model/payment.ts";
import { type AccountResolver, type GatewayFinder, accountsSchema } from "./account-option.ts";

/** Says that the order cannot take the money, and why. */
export interface Refusal {
  readonly review: string;
}

// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- most handlers end without a `return`
export type OnChange = (payment: Payment) => Refusal | void | Promise<Refusal | void>;
export type OnEvent = (event: PaymentEvent) => void | Promise<void>;

export interface PaymentsOptions {
  /** `sqlite:payments.db`, `postgres://…`, `mysql://…`, or an object with TLS and pool options. */
  readonly database: string | DatabaseOptions;
  /** Where `handle` is mounted, as shoppers and gateways reach it. */
  readonly publicUrl: string;
  /** Accounts by name, or a function for merchants that are kept in a database. */
  readonly accounts: Readonly<Record<string, Account>> | AccountResolver;
  /**
   * Makes the order agree with the payment. It runs after each change, in one process at a time for a reference,
   * and again until it returns, so it must be idempotent.
   */
  readonly onChange?: OnChange | undefined;
  /** Gets each event at least once, in order for a reference, after `onChange` has had its turn. */
  readonly onEvent?: OnEvent | undefined;
  /** Money that no order can take always opens a review. With "reverse" it is also sent back. Default "review". */
  readonly strayMoney?: "review" | "reverse" | undefined;
  /** Whether to create and update the ledger's tables at start-up. Default true. */
  readonly migrate?: boolean | undefined;
  /** How many questions `reconcile` puts to one merchant at a time, and how many orders it updates. Default 8. */
  readonly concurrency?: number | undefined;
  /** Default: warnings and errors go to the console. */
  readonly logger?: Logger | undefined;
  /** The clock for due times, leases and signed timestamps. */
  readonly now?: (() => Date) | undefined;
}

const databaseSchema = z.preprocess(
  (database) => (typeof database === "string" ? { url: database } : database),
  z.strictObject(
    {
      url: z.string().trim(),
      ssl: z.union([z.boolean(), z.looseObject({})]).optional(),
      poolSize: z.int().min(1).max(100).optional(),
      schema: z
        .string()
        .regex(/^[\w-]{1,63}$/)
        .optional(),
    },
    { error: (issue) => (issue.input === undefined ? 'is required, such as "sqlite:payments.db"' : undefined) },
  ),
);

export interface Settings {
  readonly database: DatabaseOptions;
  /** Without a closing slash. */
  readonly publicUrl: string;
  readonly accounts: GatewayFinder;
  readonly onChange?: OnChange | undefined;
  readonly onEvent?: OnEvent | undefined;
  readonly strayMoney: "review" | "reverse";
  readonly migrate: boolean;
  readonly concurrency: number;
  readonly logger: Logger;
  readonly now?: (() => Date) | undefined;
}

export const optionsSchema: z.ZodType<Settings> = z.strictObject({
  database: databaseSchema,
  publicUrl: baseUrlSchema(),
  accounts: accountsSchema,
  onChange: functionSchema<OnChange>().optional(),
  onEvent: functionSchema<OnEvent>().optional(),
  strayMoney: z.enum(["review", "reverse"]).default("review"),
  migrate: z.boolean().default(true),
  concurrency: z.int().min(1).max(256).default(8),
  logger: loggerSchema.default(defaultLogger),
  now: functionSchema<() => Date>().optional(),
});
