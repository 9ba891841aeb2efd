import type { DatabaseOptions, PaymentsOptions } from "@stotinka/core";
import { parse, pluginOptionsShape, routesSchema, templateSchema } from "@stotinka/core/internal";
import { z } from "zod";

type Capture = "automatic" | "manual";

/** The options of `StotinkaPlugin.init`. Where `accounts` is a function, its `scope` is the channel's id. */
export interface StotinkaOptions extends Pick<PaymentsOptions, "accounts" | "strayMoney" | "migrate" | "now"> {
  /** Vendure's own address, as shoppers and gateways reach it. */
  readonly backendUrl: string;
  /** The storefront's page for a shopper who has paid. `{order_code}`, `{channel_code}` and `{language_code}` are filled in. */
  readonly returnUrl: string;
  /** Where "back to the shop" leads before that, with the same placeholders. Default: the storefront's front page. */
  readonly cancelUrl?: string | undefined;
  /** Further origins that a storefront may name in its own `returnUrl` and `cancelUrl`. */
  readonly returnOrigins?: readonly string[] | undefined;
  /** "manual" only holds the money until an admin settles it. For all accounts, or by name. Default "automatic". */
  readonly capture?: Capture | Readonly<Record<string, Capture>> | undefined;
  /** The one language of the payment pages. Default: that of the shopper's request. */
  readonly locale?: string | undefined;
  /** The path that the plugin serves its routes under. Default `/stotinka`. */
  readonly routes?: { readonly mountedAt: string } | undefined;
  /** False turns the scheduled task off, for those who call `reconcile` from a scheduler of their own. */
  readonly reconcile?: boolean | undefined;
  /** Where the ledger lives. Default: Vendure's database, through a small pool of its own, or a file beside SQLite's. */
  readonly ledger?: string | DatabaseOptions | undefined;
}

const addressTemplate = templateSchema(["order_code", "channel_code", "language_code"]);
const capture = z.enum(["automatic", "manual"]);

const schema = z.strictObject({
  ...pluginOptionsShape,
  returnUrl: addressTemplate,
  cancelUrl: addressTemplate.optional(),
  capture: z
    .union([capture, z.record(z.string(), capture)], 'must be "automatic" or "manual", or one of them for each account')
    .default("automatic"),
  locale: z.string().optional(),
  routes: routesSchema.default({ mountedAt: "/stotinka" }),
});

export type Settings = z.output<typeof schema>;

export function parseOptions(options: unknown): Settings {
  const settings = parse(schema, options, "invalid_config", "options");
  const { accounts, capture } = settings;
  if (typeof accounts === "object" && typeof capture === "object") {
    // A misspelt name would take the money that was meant to be held.
    const known = z.string().refine((name) => Object.hasOwn(accounts, name), "is not one of `accounts`");
    for (const name of Object.keys(capture)) parse(known, name, "invalid_config", `options.capture.${name}`);
  }
  return settings;
}
