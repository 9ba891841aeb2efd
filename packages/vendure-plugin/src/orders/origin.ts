import type { Payment } from "@stotinka/core";
import { parse } from "@stotinka/core/internal";
import { CurrencyCode, type LanguageCode } from "@vendure/core";
import { z } from "zod";

// How a payment in the ledger points at its order.

const id = z.union([z.string(), z.number()]);
const originSchema = z.object({
  orderId: id,
  channelId: id,
  method: z.string(),
  // Vendure takes a request's language on trust, so it may be one that its enum lacks.
  languageCode: z.custom<LanguageCode>((code) => typeof code === "string"),
  currencyCode: z.enum(CurrencyCode),
  /** Digests of the cart's contents, and of the session's token. */
  cart: z.string(),
  session: z.string(),
  /** Whether the order's customer started it, logged in. */
  signedIn: z.boolean(),
});

/** The metadata of a ledger payment. */
export type Origin = z.output<typeof originSchema>;

export function originOf({ metadata }: Pick<Payment, "metadata">): Origin {
  return parse(originSchema, metadata, "invalid_state", "this payment was not started from a Vendure order: metadata");
}
