import { redact, type Redacted } from "../../base/redact.ts";

/** Links are not among them: whoever has one can see the application. */
// prettier-ignore
const HARMLESS: ReadonlySet<string> = new Set([
  "call", "httpStatus", "tries", "trackId", "error", "orderId", "externalId", "status", "changedAt", "timestamp",
  "createdAt", "paymentMethod", "productType", "loanParameters", "loanAmount", "simulation", "type",
]);

// prettier-ignore
const PERSONAL = [
  "firstName", "lastName", "email", "phone", "phoneNumber", "taxId", "nip", "ip", "street", "buildingNumber",
  "apartmentNumber", "postalCode", "city", "accountNumber", "transferTitle",
];
const PERSONAL_FIELD = new RegExp(String.raw`("(?:${PERSONAL.join("|")})"\s*:\s*)(?:"(?:[^"\\]|\\.)*"?|\d+)`, "gi");
const EMAIL_OR_NUMBER = /[^\s"'<>@]{1,64}@[\w-]{1,63}\.[\w.-]{1,190}|\b\d{9,26}\b/g;
const MASK = "[REDACTED]";

/** The top level of a JSON message, as it may be logged. */
export function redactMessage(json: unknown, about: Readonly<Record<string, string>> = {}): Redacted {
  const entries: [string, unknown][] =
    typeof json === "object" && json !== null && !Array.isArray(json) ? Object.entries(json) : [];
  const fields = entries
    .filter(([name, value]) => value !== undefined && !(name in about))
    .map(([name, value]) => [name, typeof value === "string" ? value : JSON.stringify(value)] as const);
  return redact({ ...about, ...Object.fromEntries(fields) }, HARMLESS);
}

/** The personal values in a request of ours, which Comfino's complaints may quote. */
export function personalValues(request: unknown): string[] {
  if (typeof request !== "object" || request === null) return [];
  return Object.entries(request).flatMap(([name, value]: [string, unknown]) =>
    typeof value === "string" && PERSONAL.includes(name) ? [value] : personalValues(value),
  );
}

/** Free text without these values, JSON fields that are personal, e-mail addresses, and numbers as long as a phone's. */
export function scrub(text: string, values: readonly (string | undefined)[]): string {
  // A flat's number of one or two characters names nobody, and would be found all over the text.
  const telling = values.filter((value): value is string => value !== undefined && !/^(.?|\d\w)$/.test(value));
  return telling
    .toSorted((a, b) => b.length - a.length)
    .reduce((rest, value) => rest.replaceAll(value, MASK), text)
    .replace(PERSONAL_FIELD, `$1"${MASK}"`)
    .replace(EMAIL_OR_NUMBER, MASK);
}
