import type { Logger } from "../../base/logger.ts";
import { redact, type Redacted } from "../../base/redact.ts";
import type { JournalEntry } from "../../model/gateway.ts";

/** Where redacted messages go. Without one, nothing is redacted or copied. */
export type Journal = ((entry: JournalEntry) => void) | undefined;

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

const MAX_LEAVES = 64;
const MAX_DEPTH = 8;

function* leaves(value: unknown, path: readonly string[]): Generator<[path: readonly string[], text: string]> {
  if (typeof value === "string" || typeof value === "number" || typeof value === "boolean") {
    yield [path, String(value)];
  } else if (typeof value === "object" && value !== null && path.length < MAX_DEPTH) {
    for (const [name, inner] of Object.entries(value)) yield* leaves(inner, [...path, name]);
  }
}

/** The start of a JSON message as flat fields, such as "Payment.InstructedAmount.Amount". */
export function redactJson(about: Readonly<Record<string, string>>, json: unknown): Redacted {
  const fields = new Map(Object.entries(about));
  const harmless = new Set(fields.keys());
  for (const [path, text] of leaves(json, [])) {
    if (fields.size >= MAX_LEAVES) break;
    const name = path.join(".");
    if (name === "" || fields.has(name)) continue;
    fields.set(name, text);
    if (HARMLESS.has(path.findLast((part) => !/^\d+$/.test(part)) ?? "")) harmless.add(name);
  }
  return redact(Object.fromEntries(fields), harmless);
}

export function debugJournal(service: string, logger: Logger | undefined): Journal {
  if (logger?.debug === undefined) return undefined;
  return (entry) => {
    try {
      logger.debug?.(`${service} message ${entry.direction}`, { ...entry });
    } catch {
      // A broken log must not lose the id of a payment that was just made.
    }
  };
}
