import { StotinkaError } from "../base/errors.ts";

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
  const origins = allowed.map((address) => new URL(address).origin);
  if (typeof asked === "string" && URL.canParse(asked) && origins.includes(new URL(asked).origin)) return asked;
  throw new StotinkaError("invalid_input", "that return address is not allowed. Add its origin to `returnOrigins`.");
}
