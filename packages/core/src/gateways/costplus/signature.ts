import { createHmac, timingSafeEqual } from "node:crypto";
import { StotinkaError } from "../../base/errors.ts";

export interface CostplusSigned {
  readonly amount: number;
  readonly currency: string;
  /** Cost+'s id of the order. */
  readonly orderId: string;
}

/** Protects these values on their way through a browser. Cost+ never sees it, so it is no proof of payment. */
export function costplusSignature(apiKey: string, { amount, currency, orderId }: CostplusSigned): string {
  if (!Number.isSafeInteger(amount)) {
    throw new StotinkaError("invalid_input", "amount must be a whole number of minor units, such as 4990 for 49.90.");
  }
  return createHmac("sha256", apiKey).update(`${amount}:${currency}:${orderId}`).digest("hex");
}

/** Compares in constant time. Whatever a browser sent, it answers and does not throw. */
export function verifyCostplusSignature(apiKey: string, signed: CostplusSigned, signature: unknown): boolean {
  if (typeof signature !== "string" || !/^[\da-f]{64}$/.test(signature)) return false;
  if (!Number.isSafeInteger(signed.amount)) return false;
  return timingSafeEqual(Buffer.from(costplusSignature(apiKey, signed)), Buffer.from(signature));
}
