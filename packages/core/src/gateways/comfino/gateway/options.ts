import { z } from "zod";
import { labelSchema } from "../../../base/parse.ts";
import { setting } from "../../../base/setting.ts";
import { checkHost, type ConnectionOptions, type ConnectionSettings, connectionShape } from "../options.ts";
import { productTypesSchema, taxIdSchema } from "../request-fields.ts";

interface AccountOptions {
  /**
   * Your own name for the shop at Comfino, which payments store. With it they outlive a change of key.
   * Default: a fingerprint of `apiKey`.
   */
  readonly merchant?: string | undefined;
  /** The shopper picks an offer on our pay page. Default: false, and they pick on Comfino's. */
  readonly choices?: boolean | undefined;
  /** Turns on the route that gives product pages their offers. Default: false. */
  readonly offers?: boolean | undefined;
  /** Default: all that the shop's contract has. */
  readonly productTypes?: readonly string[] | undefined;
  /** The NIP of the point of sale, for a shop that has several. */
  readonly sellerTaxId?: string | undefined;
}

export interface ComfinoOptions extends ConnectionOptions, AccountOptions {}
export interface ComfinoSettings extends ConnectionSettings, AccountOptions {}

export const comfinoOptionsSchema: z.ZodType<ComfinoSettings> = z
  .strictObject({
    ...connectionShape,
    merchant: setting(labelSchema.refine((name) => name.length <= 64, "must have at most 64 characters").optional()),
    choices: z.boolean().default(false),
    offers: z.boolean().default(false),
    productTypes: productTypesSchema.optional(),
    sellerTaxId: setting(taxIdSchema.optional()),
  })
  .superRefine(checkHost)
  .refine(({ merchant, apiKey, previousApiKey = apiKey }) => merchant !== apiKey && merchant !== previousApiKey, {
    path: ["merchant"],
    error: "is stored and shown, so it must not be the key",
  });
