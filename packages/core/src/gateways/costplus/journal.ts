import { redact, type Redacted } from "../../base/redact.ts";

/** By a field's own name. Links are not among them: whoever has one can pay, or cancel. */
// prettier-ignore
const HARMLESS: ReadonlySet<string> = new Set([
  "id", "order_id", "project_id", "merchant_order_id", "refund_of_order_id", "chargeback_of_order_id",
  "refund_orders", "chargeback_orders", "status", "flags", "amount", "currency", "refunded_amount",
  "capturable", "captured", "refundable", "refunded", "voidable", "voided", "capture_mode", "expiration_period",
  "payment_method", "payment_methods", "transaction_type", "is_capturable", "locale", "created", "modified", "completed",
]);

/** Only these are looked into, so a customer, a card or a cart is one hidden field. */
const OPENED: ReadonlySet<string> = new Set(["amount_details", "transactions"]);
const MAX_DEPTH = 3;

function* fieldsOf(json: object, path: readonly string[]): Generator<readonly [string, string, boolean]> {
  for (const [name, value] of Object.entries<unknown>({ ...json })) {
    const inner = [...path, name];
    const parts: unknown[] = Array.isArray(value) ? value : [value];
    const isOpened = (OPENED.has(name) || Array.isArray(json)) && inner.length < MAX_DEPTH;
    if (isOpened && typeof value === "object" && value !== null) yield* fieldsOf(value, inner);
    else if (parts.some((part) => typeof part === "object" && part !== null)) yield [inner.join("."), "…", false];
    else if (value != null) yield [inner.join("."), parts.join(" "), HARMLESS.has(name)];
  }
}

/** A message as flat fields, such as "transactions.0.status". */
export function redactMessage(about: Readonly<Record<string, string>>, json: unknown): Redacted {
  const fields = typeof json === "object" && json !== null ? [...fieldsOf(json, [])] : [];
  const harmless = new Set([...Object.keys(about), ...fields.filter(([, , shown]) => shown).map(([name]) => name)]);
  const own = fields.filter(([name]) => !(name in about)).map(([name, value]) => [name, value] as const);
  return redact({ ...about, ...Object.fromEntries(own) }, harmless);
}
