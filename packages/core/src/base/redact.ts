/** A gateway's message as it may be logged or journalled. */
export type Redacted = Readonly<Record<string, string>>;

const MAX_FIELDS = 64;
const MAX_LENGTH = 300;

/**
 * Shows only the fields that are known to be harmless, so that one which a gateway adds later cannot leak.
 * An empty value is shown as it is: that a field was empty often explains a refusal.
 */
export function redact(fields: Readonly<Record<string, string>>, harmless: ReadonlySet<string>): Redacted {
  return Object.fromEntries(
    Object.entries(fields)
      .slice(0, MAX_FIELDS)
      .map(([name, value]) => [
        name.slice(0, 64),
        value === "" || harmless.has(name) ? value.slice(0, MAX_LENGTH) : "[redacted]",
      ]),
  );
}
