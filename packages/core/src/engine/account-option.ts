import { z } from "zod";
import { functionSchema, parse } from "../base/parse.ts";
import type { Account } from "../model/account.ts";
import type { Gateway } from "../model/gateway.ts";

/** Gives nothing for an account that does not exist, and throws when it cannot tell. `scope` is "" by default. */
export type AccountResolver = (
  name: string,
  scope: string,
) => Account | null | undefined | Promise<Account | null | undefined>;

/** The option `accounts`, whichever form it was given in. */
export type GatewayFinder = (name: string, scope: string) => Promise<Gateway | undefined>;

export const accountNameSchema: z.ZodType<string, string> = z
  .string()
  .regex(/^\w[\w.-]{0,63}$/, "an account's name is part of an address: up to 64 letters, digits, _, . and -");

const gatewaySchema = z.custom<Gateway>(
  (value) => typeof value === "object" && value !== null && "capabilities" in value && "ask" in value,
  "must be a gateway, such as borica({ … })",
);

function finderOf(resolver: AccountResolver): GatewayFinder {
  return async (name, scope) => {
    const found = await resolver(name, scope);
    return found ? parse(gatewaySchema, found, "invalid_config", "what options.accounts gave") : undefined;
  };
}

export const accountsSchema: z.ZodType<GatewayFinder> = z.unknown().transform((accounts, context): GatewayFinder => {
  const resolver = functionSchema<AccountResolver>().safeParse(accounts);
  if (resolver.success) return finderOf(resolver.data);
  const map = z.record(accountNameSchema, gatewaySchema).safeParse(accounts);
  for (const issue of map.error?.issues ?? []) {
    const message = issue.code === "invalid_key" ? issue.issues[0]?.message : issue.message;
    context.addIssue({ code: "custom", path: issue.path, message });
  }
  const gateways = new Map(Object.entries(map.data ?? {}));
  return (name) => Promise.resolve(gateways.get(name));
});
