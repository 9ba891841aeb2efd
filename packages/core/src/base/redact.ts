import { clip } from "./text.ts";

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
        clip(name, 64),
        value === "" || harmless.has(name) ? clip(value, MAX_LENGTH) : "[redacted]",
      ]),
  );
}

type Leaf = readonly [path: readonly string[], text: string];

function* leavesUnder(path: readonly string[], value: unknown, maxDepth: number): Generator<Leaf> {
  if (typeof value === "string" || typeof value === "number" || typeof value === "boolean") {
    if (path.length > 0) yield [path, String(value)];
  } else if (typeof value === "object" && value !== null && path.length < maxDepth) {
    for (const [name, inner] of Object.entries(value)) yield* leavesUnder([...path, name], inner, maxDepth);
  }
}

/** `about`, and then the start of a JSON message as flat fields, such as "Payment.InstructedAmount.Amount". */
export function redactJson(
  about: Readonly<Record<string, string>>,
  json: unknown,
  rules: { readonly maxDepth: number; readonly isHarmless: (path: readonly string[]) => boolean },
): Redacted {
  const fields = new Map(Object.entries(about));
  const harmless = new Set(fields.keys());
  for (const [path, text] of leavesUnder([], json, rules.maxDepth)) {
    if (fields.size >= MAX_FIELDS) break;
    const name = path.join(".");
    if (fields.has(name)) continue;
    fields.set(name, text);
    if (rules.isHarmless(path)) harmless.add(name);
  }
  return redact(Object.fromEntries(fields), harmless);
}

/** A refusal may quote a value, so all that is taken from it is which fields of the JSON that was sent it names. */
export function fieldsNamed(sent: string, refusal: string): string {
  const words = new Set(refusal.split(/\W+/));
  const names = new Set(Array.from(sent.matchAll(/[{,]"(\w+)":/g), ([, name = ""]) => name));
  // Refusals have a "type" of their own.
  const named = [...names].filter((name) => words.has(name) && name !== "type");
  return named.length === 0 ? "" : `, naming ${named.slice(0, 8).join(", ")}`;
}
