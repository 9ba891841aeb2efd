import type { HttpReply } from "../../base/http.ts";

export interface SignedMtlsReply {
  readonly status: number;
  /** Read as UTF-8. */
  readonly body: string;
  /** Under lower-case names. One that was repeated is a list. */
  readonly headers: Readonly<Record<string, string | readonly string[]>>;
}

/** `Headers` joins repeats with commas, which cannot be undone. So our own transport keeps them apart here. */
export const distinctHeaders: WeakMap<Headers, NodeJS.Dict<string[]>> = new WeakMap();

export function toReply({ status, headers, body }: HttpReply): SignedMtlsReply {
  const distinct = distinctHeaders.get(headers) ?? { "set-cookie": headers.getSetCookie() };
  const fields = Array.from(headers, ([name, value]): [string, string | readonly string[]] => {
    const values = Object.hasOwn(distinct, name) ? (distinct[name] ?? []) : [];
    return [name, values.length > 1 ? Object.freeze(values) : value];
  });
  return Object.freeze({
    status,
    body: new TextDecoder().decode(body),
    headers: Object.freeze(Object.fromEntries(fields)),
  });
}
