import { StotinkaError } from "../base/errors.ts";
import { addressSchema, isUrl } from "../base/parse.ts";
import type { StartInput } from "../engine/start-input.ts";
import { fillTemplate } from "./address-template.ts";

interface AddressSettings {
  readonly returnUrl: string;
  readonly cancelUrl?: string | undefined;
  readonly returnOrigins: readonly string[];
}

/**
 * The address that a storefront asked for, if it is on an allowed origin, or else the server's own.
 * Without the check, a pay link on the shop's domain could send a shopper anywhere.
 */
function allowedAddress<Own extends string | undefined>(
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

/** Where a payment sends its shopper: to the storefront's addresses or the plugin's, with `values` filled in. */
export function returnAddresses(
  settings: AddressSettings,
  values: Readonly<Record<string, string>>,
  asked: { readonly returnUrl?: unknown; readonly cancelUrl?: unknown },
): Pick<StartInput, "returnUrl" | "cancelUrl"> {
  const fill = (text: unknown): unknown => (typeof text === "string" ? fillTemplate(text, values) : text);
  const returnUrl = fillTemplate(settings.returnUrl, values);
  const cancelUrl = settings.cancelUrl && fillTemplate(settings.cancelUrl, values);
  const allowed = [returnUrl, cancelUrl ?? returnUrl, ...settings.returnOrigins];
  return {
    returnUrl: allowedAddress(fill(asked.returnUrl), returnUrl, allowed),
    cancelUrl: allowedAddress(fill(asked.cancelUrl), cancelUrl, allowed),
  };
}
