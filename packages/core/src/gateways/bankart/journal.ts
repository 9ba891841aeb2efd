import { redactJson } from "../../base/redact.ts";
import type { JournalEntry } from "../../model/gateway.ts";
import { type Journal, journalOf } from "../journal.ts";
import type { Connector } from "./options.ts";

/** A connector in use at one moment, and who hears of its messages. */
export interface Session {
  readonly connector: Connector;
  /** Epoch milliseconds. */
  readonly now: number;
  readonly journal?: Journal;
}

/** No uuid is among them, nor the purchaseId that holds one: a transaction's uuid is the token of the card it stored. */
// prettier-ignore
const HARMLESS: ReadonlySet<string> = new Set([
  "merchantTransactionId", "amount", "currency", "language", "withRegister",
  "transactionIndicator", "success", "returnType", "redirectType", "result", "transactionStatus", "transactionType",
  "paymentMethod", "code", "errorCode", "adapterCode", "errors.0.code", "errors.0.errorCode", "errors.0.adapterCode",
  "extraData.userField1", "extraData.doNotResubmit", "returnData._TYPE", "returnData.type", "returnData.threeDSecure",
  "returnData.eci", "returnData.parsedMerchantAdviceCode", "threeDSecureData.3dsecure",
  "threeDSecureData.authenticationIndicator", "threeDSecureData.challengeIndicator",
  "threeDSecureData.recurringFrequency", "chargebackData.amount", "chargebackData.originalMerchantTransactionId",
  "chargebackReversalData.amount", "chargebackReversalData.originalMerchantTransactionId",
]);

/** Tells the journal and the debug log of a message, redacted. */
export function note(
  { connector, journal }: Session,
  { direction, verified, fields: about }: JournalEntry,
  json?: unknown,
): void {
  const rules = { maxDepth: 3, isHarmless: (path: readonly string[]): boolean => HARMLESS.has(path.join(".")) };
  journalOf("Bankart", { journal, logger: connector.logger })?.({
    direction,
    verified,
    fields: redactJson(about, json, rules),
  });
}
