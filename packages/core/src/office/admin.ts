import { z } from "zod";
import { TIME_ZONE } from "../base/days.ts";
import { functionSchema, proseSchema } from "../base/parse.ts";
import { firstCharacters } from "../base/text.ts";
import type { Payment } from "../model/payment.ts";
import type { OrderLink } from "./browser/views.ts";

/** "refund" is for all that gives captured or stray money back, and "act" for every other action. */
export type Right = "read" | "act" | "refund";

type Awaitable<Value> = Value | Promise<Value>;

/** What the platform knows of its orders and the ledger does not. */
export interface Orders {
  /** The references that a search means, such as the cart of the order "#1042". The first 100 count. */
  readonly search?: ((text: string) => Awaitable<readonly string[]>) | undefined;
  /** The references under which an order was paid. The first 100 count. */
  readonly referencesOf?: ((orderId: string) => Awaitable<readonly string[]>) | undefined;
  /** The orders of up to 500 payments, by payment id. */
  readonly describe?:
    | ((
        payments: readonly Pick<Payment, "id" | "scope" | "reference" | "metadata">[],
      ) => Awaitable<ReadonlyMap<string, OrderLink>>)
    | undefined;
}

/** The platform's word on who is asking. It is trusted, so never build it from what a request says. */
export interface Admin {
  /** Recorded with all that they do. */
  readonly name: string;
  /** Whose payments they see. A payment that was started with no scope has "". */
  readonly scopes: readonly string[] | "all";
  /** Nothing is allowed without "read". */
  readonly may: readonly Right[];
  /** For a platform that cannot be told of a capture, void or refund: only stray money can be sent back. */
  readonly strayOnly?: boolean | undefined;
  /** Bulgarian for "bg" and "bg-BG", and otherwise English. */
  readonly locale?: string | undefined;
  /** Default: Europe/Sofia. */
  readonly timeZone?: string | undefined;
  readonly orders?: Orders | undefined;
}

const MAX_SCOPES = 10_000;

export const adminSchema = z.strictObject({
  name: proseSchema(1000)
    .transform((name) => firstCharacters(name, 95).trim())
    .refine((name) => name !== "", "must say who the admin is"),
  scopes: z.union([z.literal("all"), z.array(z.string()).max(MAX_SCOPES)], 'must be a list of scopes, or "all"'),
  may: z.array(z.enum(["read", "act", "refund"])),
  strayOnly: z.boolean().default(false),
  locale: z.string().optional(),
  timeZone: z.string().max(64).default(TIME_ZONE),
  orders: z
    .object({
      search: functionSchema<Orders["search"]>().optional(),
      referencesOf: functionSchema<Orders["referencesOf"]>().optional(),
      describe: functionSchema<Orders["describe"]>().optional(),
    })
    .default({}),
});

export type KnownAdmin = z.output<typeof adminSchema>;
