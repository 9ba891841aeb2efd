import type { DatabaseOptions, PaymentsOptions } from "@stotinka/core";
import { parse, pluginOptionsShape, routesSchema, templateSchema } from "@stotinka/core/internal";
import { z } from "zod";

/** The plugin's options in `medusa-config.ts`. */
export interface StotinkaOptions extends Pick<PaymentsOptions, "accounts" | "strayMoney" | "migrate" | "now"> {
  /** Medusa's own address, as shoppers and gateways reach it. */
  readonly backendUrl: string;
  /** The storefront's page for a shopper who has paid. `{cart_id}`, `{order_id}` and `{country_code}` are filled in. */
  readonly returnUrl: string;
  /** Where "back to the shop" leads before that, with the same placeholders. Default: the storefront's front page. */
  readonly cancelUrl?: string | undefined;
  /** Further origins that a storefront may name in a session's `return_url` and `cancel_url`. */
  readonly returnOrigins?: readonly string[] | undefined;
  /** "manual" only holds the money until an admin captures it. A provider can override it. Default "automatic". */
  readonly capture?: "automatic" | "manual" | undefined;
  /** The pages' language when neither the session's data nor the cart names one. Default "bg". */
  readonly locale?: string | undefined;
  /** Default: served under `/stotinka`. With a path, you serve them there yourself, through `serve`. */
  readonly routes?: { readonly mountedAt: string } | undefined;
  /** False turns the job off, for those who call `reconcile` from a scheduler of their own. */
  readonly reconcile?: boolean | undefined;
  /** Where the ledger lives. Default: Medusa's database, through a small pool of its own. */
  readonly ledger?: string | DatabaseOptions | undefined;
}

const pageSchema = templateSchema(["cart_id", "order_id", "country_code"]);

export const captureSchema: z.ZodType<"automatic" | "manual"> = z.enum(["automatic", "manual"]);

const schema = z.strictObject({
  ...pluginOptionsShape,
  returnUrl: pageSchema,
  cancelUrl: pageSchema.optional(),
  capture: captureSchema.default("automatic"),
  locale: z.string().default("bg"),
  routes: routesSchema.optional(),
  // Medusa adds its own connection settings to every module's options.
  database: z.unknown().optional(),
});

export type Settings = Omit<z.output<typeof schema>, "database">;

export function parseOptions(options: unknown): Settings {
  const { database, ...settings } = parse(schema, options, "invalid_config", "options");
  return settings;
}
