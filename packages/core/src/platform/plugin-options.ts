import { z } from "zod";
import { addressSchema } from "../base/parse.ts";
import type { PaymentsOptions } from "../engine/options.ts";

export const routesSchema: z.ZodType<{ mountedAt: string }> = z.strictObject({
  mountedAt: z.string().regex(/^(\/[\w.-]+)+$/, 'must be a path, such as "/pay"'),
});

/** `createPayments` checks the options that are only passed on to it. */
function passedOn<Name extends keyof PaymentsOptions>(): z.ZodOptional<z.ZodType<PaymentsOptions[Name]>> {
  return z.custom<PaymentsOptions[Name]>().optional();
}

const shape = {
  backendUrl: addressSchema.transform((url) => url.replace(/\/+$/, "")),
  returnOrigins: z.array(addressSchema).default([]),
  reconcile: z.boolean().default(true),
  accounts: z.custom<PaymentsOptions["accounts"]>(Boolean, "is required, such as { card: borica({ … }) }"),
  strayMoney: passedOn<"strayMoney">(),
  migrate: passedOn<"migrate">(),
  now: passedOn<"now">(),
  ledger: passedOn<"database">(),
};

/** The options that mean the same in every platform's plugin. */
export const pluginOptionsShape: typeof shape = shape;
