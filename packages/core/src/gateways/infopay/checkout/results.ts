import { type InfopayStatusCode, type InfopayTransferResult, transferResult } from "../transfer-statuses.ts";

/** "open": no transfer is known yet. "review": a final status that is neither a success nor a failure. */
export type InfopayCheckoutResult = "open" | InfopayTransferResult;

export interface CheckoutVerdict {
  readonly result: InfopayCheckoutResult;
  /** Whether to stop asking. After a failed transfer the link may still take another, so "failed" need not be final. */
  readonly final: boolean;
}

/** What a request's status means while it has no transfer. None of them says that money has moved. */
const WITHOUT_TRANSFER: ReadonlyMap<string, InfopayCheckoutResult> = new Map([
  ["New", "open"],
  ["Locked", "open"],
  ["PaymentCreated", "processing"],
  ["Expired", "failed"],
  ["Canceled", "failed"],
  ["CanceledByMerchant", "failed"],
  ["Rejected", "failed"],
]);

/** What a pair of statuses means. A transfer decides: one that is under way outlives its request's expiry. */
export function checkoutVerdict(request: InfopayStatusCode, payment: InfopayStatusCode | null): CheckoutVerdict {
  if (payment === null) {
    const result = WITHOUT_TRANSFER.get(request.code) ?? (request.final ? "review" : "open");
    return { result, final: result === "failed" };
  }
  const result = transferResult(payment);
  return { result, final: result === "paid" || (payment.final && request.final) };
}
