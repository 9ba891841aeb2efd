import { StotinkaError } from "../../base/errors.ts";
import { type Fields, REPLY_FIELDS } from "./fields.ts";

/** A raw body, `URLSearchParams`, `FormData`, or the object that a framework made of the form. */
export type ReplyInput = string | Uint8Array | Iterable<readonly [string, unknown]> | Readonly<Record<string, unknown>>;

const KNOWN: ReadonlySet<string> = new Set(REPLY_FIELDS);
const ENTITIES: ReadonlyMap<string, string> = new Map(
  Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }),
);

function ambiguous(name: string): StotinkaError {
  return new StotinkaError(
    "invalid_reply",
    `the reply's ${name} is repeated or is not a string. Pass the fields exactly as they were received.`,
  );
}

function fromPairs(pairs: Iterable<unknown>): Fields {
  const fields: Record<string, string> = {};
  for (const pair of pairs) {
    // A framework's JSON parser hands over whatever list the sender wrote.
    const entry: readonly unknown[] = Array.isArray(pair) ? pair : [];
    const [name, value] = entry;
    if (typeof name !== "string" || !KNOWN.has(name)) continue;
    if (typeof value !== "string" || name in fields) throw ambiguous(name);
    fields[name] = value;
  }
  return fields;
}

function fromObject(object: object): Fields {
  const fields: Record<string, string> = {};
  for (const name of REPLY_FIELDS) {
    const value: unknown = Reflect.get(object, name);
    if (typeof value === "string") fields[name] = value;
    else if (value !== undefined) throw ambiguous(name);
  }
  return fields;
}

function fromJson(text: string): Fields | undefined {
  let object: unknown;
  try {
    object = JSON.parse(text);
  } catch {
    return undefined;
  }
  if (typeof object !== "object" || object === null) return undefined;
  // JSON.parse keeps the last of a repeated name without a word, so the names are counted in the text.
  const seen = new Set<string>();
  for (const [, literal = "", colon] of text.matchAll(/("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?/g)) {
    if (colon === undefined) continue;
    const name = String(JSON.parse(literal));
    if (KNOWN.has(name) && seen.has(name)) throw ambiguous(name);
    seen.add(name);
  }
  return fromObject(object);
}

function unescapeHtml(text: string): string {
  return text.replace(/&(?:#(\d{1,5}|x[\da-f]{1,4})|([a-z]{2,4}));/gi, (entity, point?: string, name?: string) =>
    point === undefined ? (ENTITIES.get(name ?? "") ?? entity) : String.fromCodePoint(Number(`0${point}`)),
  );
}

function inputField(attributes: string): [string, string] {
  const found = new Map<string, string>();
  for (const [, name = "", ...values] of attributes.matchAll(/([^\s=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g)) {
    found.set(name.toLowerCase(), unescapeHtml(values.join("")));
  }
  return [found.get("name") ?? "", found.get("value") ?? ""];
}

function fromHtml(page: string): Fields {
  for (const [, json = ""] of page.matchAll(/<div\b[^<>]*>\s*(\{[^<]*)</gi)) {
    const fields = fromJson(json) ?? fromJson(unescapeHtml(json));
    if (fields?.RC !== undefined) return fields;
  }
  return fromPairs(Array.from(page.matchAll(/<input\b([^<>]*)>/gi), ([, attributes = ""]) => inputField(attributes)));
}

/** BORICA's Content-Type says nothing: a reply is JSON, a page with JSON or hidden inputs, or a query string. */
function fromText(body: string): Fields {
  const text = body.trim();
  if (text.startsWith("{")) return fromJson(text) ?? {};
  return text.startsWith("<") ? fromHtml(text) : fromPairs(new URLSearchParams(text));
}

/** The known fields of a reply in any form, each exactly as received. What is unreadable has none. */
export function readFields(input: ReplyInput | null | undefined): Fields {
  if (typeof input === "string") return fromText(input);
  if (typeof input !== "object" || input === null) return {};
  if (ArrayBuffer.isView(input)) return fromText(new TextDecoder().decode(input));
  return Symbol.iterator in input ? fromPairs(input) : fromObject(input);
}
