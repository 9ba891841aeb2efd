import { type Redacted, redactJson } from "../../base/redact.ts";

/** By a field's own name, at any depth. Links are not among them: whoever has one can pay or approve. */
// prettier-ignore
const HARMLESS: ReadonlySet<string> = new Set([
  "status", "Status", "sessionStatus", "State", "Code", "IsFinal", "TransactionState", "TransactionStatus",
  "amount", "Amount", "currency", "Currency", "vatAmount", "amountVATIncluded", "vatRate", "percentage", "quantity",
  "shopId", "paymentRequestId", "externalReferenceId", "validTime", "type", "serviceLevel", "language",
  "AccountId", "AccountIds", "PaymentId", "ReferencePaymentId", "ServiceLevel",
  "TransactionId", "TransactionType", "BookingDate", "ValueDate", "BalanceType", "HasDatesNotSynced",
  "invoiceId", "number", "numberSeriesId", "invoiceDate", "taxEventDate", "contentType", "vatRateType", "paymentType",
]);

function isHarmless(path: readonly string[]): boolean {
  return HARMLESS.has(path.findLast((part) => !/^\d+$/.test(part)) ?? "");
}

export function redactMessage(about: Readonly<Record<string, string>>, json: unknown): Redacted {
  return redactJson(about, json, { maxDepth: 8, isHarmless });
}
