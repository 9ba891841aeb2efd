import fc from "fast-check";

// A mutation is plain data, so that it can be printed, and applied to a message that is made while the test runs.

// prettier-ignore
const AWKWARD = [
  "", " ", "\0", "\n", "\r\n", "\t", "\uFEFF", "\u200B", "\u202E", "\uD800", "\uFFFD", "é", "Я", "😀", "٣", "１",
  "%", "%00", "%ff", "%ED%A0%80", "&", "=", "?", "#", "/", "..", "\\", '"', "'", "`", "<", ">", "{", "}", "[", "]", ",",
  ";", ":", ".", "-", "+", "$&", "0", "00", "-1", "1.005", "1e309", "0x10", "NaN", "9007199254740993", "null", "true",
  "__proto__", "constructor", "toString", "<script>alert(1)</script>", "' or 1=1 --", "javascript:alert(1)",
  "0000-00-00", "2026-02-30", "2999-12-31", "9999-99-99T99:99:99Z", "9".repeat(400), "x".repeat(5000),
];

export const anyText = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 6 }),
  fc.string({ unit: "binary" }),
  fc.string(),
);

/** An index that is spread evenly, where `fc.nat` would favour the ends. */
export const place = fc.noBias(fc.nat());

export function oneOf<Item>(items: readonly Item[], at: number) {
  return items[at % items.length] as Item;
}

export const textEdits = fc.array(
  fc.record({ at: place, cut: fc.constantFrom<number>(0, 0, 1, 1, 5, 1e6), put: anyText }),
  {
    minLength: 1,
    maxLength: 3,
  },
);

type ValueOf<Source> = Source extends fc.Arbitrary<infer Value> ? Value : never;

export function editText(text: string, edits: ValueOf<typeof textEdits>) {
  return edits.reduce((rest, { at, cut, put }) => {
    const start = at % (rest.length + 1);
    return rest.slice(0, start) + put + rest.slice(start + cut);
  }, text);
}

export function editBytes(bytes: Uint8Array, edits: ValueOf<typeof textEdits>) {
  return Buffer.from(editText(Buffer.from(bytes).toString("latin1"), edits), "latin1");
}

/** Any text, or one of the samples with a few edits. */
export function near(...samples: string[]) {
  const edited = fc.tuple(fc.constantFrom(...samples), textEdits).map(([text, edits]) => editText(text, edits));
  return fc.oneof(anyText, { arbitrary: edited, weight: 3 });
}

const anyValue = fc.oneof(
  anyText,
  fc.constantFrom<unknown>(undefined, null, true, 0, -1, 0.5, 2 ** 53, 1e300, [], {}, [null], [[]], [{}]),
  fc.jsonValue({ maxDepth: 2 }),
);

export const valueEdits = fc.array(fc.record({ at: place, put: anyValue }), { minLength: 1, maxLength: 2 });

function slotsOf(value: unknown): [holder: object, key: string][] {
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]): [object, string][] => [[value, key], ...slotsOf(inner)]);
}

/** A copy with some values replaced, at any depth. */
export function editValue(value: unknown, edits: ValueOf<typeof valueEdits>) {
  const root = { value: structuredClone(value) };
  for (const { at, put } of edits) Reflect.set(...oneOf(slotsOf(root), at), structuredClone(put));
  return root.value;
}

/** Most keep a message's syntax, or they would never get past its first check. */
export const mutation = fc.oneof(fc.record({ text: textEdits }), { arbitrary: fc.record({ valueEdits }), weight: 3 });

export type Mutation = ValueOf<typeof mutation>;

/** Mutates JSON or a form. */
export function mutate(message: string, how: Mutation) {
  if ("text" in how) return editText(message, how.text);
  if (/^[[{]/.test(message)) return JSON.stringify(editValue(JSON.parse(message), how.valueEdits) ?? null);
  const fields = editValue(Object.fromEntries(new URLSearchParams(message)), how.valueEdits);
  const pairs = Object.entries({ ...(fields as object) }).flatMap(([name, value]): [string, string][] =>
    value === undefined ? [] : [[name, typeof value === "string" ? value : JSON.stringify(value)]],
  );
  return new URLSearchParams(pairs).toString();
}

/** What becomes of a gateway's reply: it is mutated, or replaced by a refusal that quotes the whole request. */
export const tampering = fc.oneof(
  { arbitrary: fc.record({ mutation }), weight: 6 },
  fc.record({ mutation, status: fc.constantFrom(202, 302, 400, 401, 404, 409, 422, 429, 500) }),
  fc.record({ quotes: fc.constant(true), status: fc.constantFrom(200, 400, 401, 422, 500) }),
);

export type Tampering = ValueOf<typeof tampering>;

export async function tamper(genuine: Response, { body = "", headers }: RequestInit, how: Tampering) {
  const status = "status" in how ? how.status : genuine.status === 204 ? 200 : genuine.status;
  if ("mutation" in how) return new Response(mutate(await genuine.text(), how.mutation), { status });
  const quote = `${JSON.stringify(headers)} ${Buffer.from((body ?? "") as string).toString()}`;
  return Response.json({ message: quote, errorMessage: quote, detail: quote, errors: { field: [quote] } }, { status });
}
