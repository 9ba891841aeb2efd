import { StotinkaError } from "../base/errors.ts";
import { addressSchema, isUrl } from "../base/parse.ts";

/**
 * The address that a storefront asked for, if it is on an allowed origin, or else the server's own.
 * Without the check, a pay link on the shop's domain could send a shopper anywhere.
 */
export function allowedAddress<Own extends string | undefined>(
  asked: unknown,
  own: Own,
  allowed: readonly string[],
): string | Own {
  if (asked === undefined || asked === null || asked === "") return own;
  const address = addressSchema.safeParse(asked).data;
  const origins = allowed.filter(isUrl).map((each) => new URL(each).origin);
  if (address !== undefined && origins.includes(new URL(address).origin)) return address;
  throw new StotinkaError("invalid_input", "that return address is not allowed. Add its origin to `returnOrigins`.");
}
