/** A status as Infopay words it. The code may be one that is not known here. */
export interface InfopayStatusCode {
  readonly code: string;
  readonly final: boolean;
}

/** "paid" is the sending bank's word. Only a booked credit proves that the money arrived. */
export type InfopayTransferResult = "processing" | "paid" | "failed" | "review";

/** What a transfer's status means once it is final. Both APIs use these values. */
const WHEN_FINAL: ReadonlyMap<string, InfopayTransferResult> = new Map([
  ["New", "review"],
  ["WaitingForProcessing", "review"],
  ["WaitingForProcessingWithFutureValue", "review"],
  ["Processed", "paid"],
  ["ProcessedInterbank", "paid"],
  ["Executed", "paid"],
  ["PartiallyProcessed", "review"],
  ["InsufficientFunds", "failed"],
  ["Rejected", "failed"],
  ["Cancelled", "failed"],
  ["Rejected_Cancelled", "failed"],
]);

/** Until a status is final it decides nothing, however it reads. */
export function transferResult({ code, final }: InfopayStatusCode): InfopayTransferResult {
  return final ? (WHEN_FINAL.get(code) ?? "review") : "processing";
}
