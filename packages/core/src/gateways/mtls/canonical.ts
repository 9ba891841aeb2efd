import { StotinkaError } from "../../base/errors.ts";

type Value = string | number | bigint | boolean | null | undefined;

/** An object, or pairs such as a `Map`. `undefined` leaves a parameter out. */
export type SignedMtlsQuery = Readonly<Record<string, Value>> | Iterable<readonly [string, Value]>;

/** PHP prints 14 significant digits, and turns to exponents below this. */
const FLOAT = { digits: 14, smallest: 0.0001 } as const;

function refuse(name: string, cause: string): StotinkaError {
  return new StotinkaError("invalid_input", `the parameter ${JSON.stringify(name.slice(0, 64))} ${cause}.`);
}

function printsAlike(number: number): boolean {
  if (Number.isSafeInteger(number)) return true;
  const isShort = Number(number.toPrecision(FLOAT.digits)) === number;
  return isShort && /^-?\d+\.\d+$/.test(String(number)) && Math.abs(number) >= FLOAT.smallest;
}

function textOf(name: string, value: unknown): string {
  if (typeof value === "string") return value;
  if (value === true) return "1";
  if (value === false || value === null) return "";
  if (typeof value === "bigint" || (typeof value === "number" && printsAlike(value))) return String(value);
  throw refuse(
    name,
    typeof value === "number"
      ? "is a number that other languages print differently. Give it as a string"
      : "must be a string, a number, a boolean or null",
  );
}

/** RFC 3986. */
function encode(name: string, text: string): string {
  if (/\p{Cs}/u.test(text)) throw refuse(name, "holds half of a character. Cut text between characters");
  return encodeURIComponent(text).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
}

function isPair(entry: unknown): entry is readonly [string, unknown] {
  return Array.isArray(entry) && entry.length === 2 && typeof entry[0] === "string";
}

function pairsOf(query: unknown): (readonly [string, unknown])[] {
  if (typeof query === "object" && query !== null) {
    const isIterable = (value: object): value is Iterable<unknown> => Symbol.iterator in value;
    const entries: unknown[] = isIterable(query) ? Array.from(query) : Object.entries(query);
    if (entries.every(isPair)) return entries;
  }
  throw new StotinkaError("invalid_input", "the parameters must be an object, or pairs of a name and a value.");
}

/** The text that is both signed and sent: sorted by the UTF-8 bytes of each name, and then encoded. */
export function canonicalQuery(query: SignedMtlsQuery): string {
  return pairsOf(query)
    .filter(([, value]) => value !== undefined)
    .sort(([one], [other]) => Buffer.compare(Buffer.from(one), Buffer.from(other)))
    .map(([name, value], index, sorted) => {
      if (sorted[index - 1]?.[0] === name) throw refuse(name, "is given twice. Give each name once");
      return `${encode(name, name)}=${encode(name, textOf(name, value))}`;
    })
    .join("&");
}
