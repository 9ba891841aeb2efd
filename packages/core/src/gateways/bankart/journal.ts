import { redact } from "../../base/redact.ts";
import type { JournalEntry } from "../../model/gateway.ts";
import type { Connector } from "./options.ts";

/** A connector in use at one moment, and who hears of its messages. */
export interface Session {
  readonly connector: Connector;
  /** Epoch milliseconds. */
  readonly now: number;
  readonly journal?: (entry: JournalEntry) => void;
}

/** No uuid is among them, nor the purchaseId that holds one: a transaction's uuid is the token of the card it stored. */
// prettier-ignore
const HARMLESS: ReadonlySet<string> = new Set([
  "call", "httpStatus", "error", "merchantTransactionId", "amount", "currency", "language", "withRegister",
  "transactionIndicator", "success", "returnType", "redirectType", "result", "transactionStatus", "transactionType",
  "paymentMethod", "code", "errorCode", "adapterCode", "errors.0.code", "errors.0.errorCode", "errors.0.adapterCode",
  "extraData.userField1", "extraData.doNotResubmit", "returnData._TYPE", "returnData.type", "returnData.threeDSecure",
  "returnData.eci", "returnData.parsedMerchantAdviceCode", "threeDSecureData.3dsecure",
  "threeDSecureData.authenticationIndicator", "threeDSecureData.challengeIndicator",
  "threeDSecureData.recurringFrequency", "chargebackData.amount", "chargebackData.originalMerchantTransactionId",
  "chargebackReversalData.amount", "chargebackReversalData.originalMerchantTransactionId",
]);

const MAX_DEPTH = 3;

function leaves(value: unknown, path: readonly string[]): [name: string, text: string][] {
  if (typeof value === "string" || typeof value === "number" || typeof value === "boolean") {
    return path.length === 0 ? [] : [[path.join("."), String(value)]];
  }
  if (typeof value !== "object" || value === null || path.length === MAX_DEPTH) return [];
  return Object.entries(value).flatMap(([name, inner]) => leaves(inner, [...path, name]));
}

/** Tells the journal and the debug log of a message, redacted. */
export function note(
  { connector, journal }: Session,
  { direction, verified, fields: about }: JournalEntry,
  json?: unknown,
): void {
  if (journal === undefined && connector.logger?.debug === undefined) return;
  const fields = redact({ ...about, ...Object.fromEntries(leaves(json, [])), ...about }, HARMLESS);
  journal?.({ direction, verified, fields });
  try {
    connector.logger?.debug?.(`Bankart message ${direction}`, { direction, verified, fields });
  } catch {
    // A broken log must not lose the reply to a payment that was just made.
  }
}
