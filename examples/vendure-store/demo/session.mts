import { z } from "zod";

const replySchema = z.object({
  data: z.record(z.string(), z.unknown()).nullish(),
  errors: z.array(z.object({ message: z.string() })).optional(),
});
const errorResult = z.object({ errorCode: z.string(), message: z.string() });

/** One visitor's or admin's calls to a Vendure API. */
export class Session {
  readonly #url: string;
  #token = "";

  constructor(url: string) {
    this.#url = url;
  }

  /** Gives the operation's last field. Throws on an error, and on an error result in any field. */
  async call(query: string, variables: Record<string, unknown> = {}): Promise<unknown> {
    const response = await fetch(this.#url, {
      method: "POST",
      headers: { "content-type": "application/json", ...(this.#token && { authorization: `Bearer ${this.#token}` }) },
      body: JSON.stringify({ query, variables }),
    });
    this.#token = response.headers.get("vendure-auth-token") ?? this.#token;
    const { data, errors } = replySchema.parse(await response.json());
    const fields = Object.values(data ?? {});
    const failure = errors?.[0] ?? fields.map((field) => errorResult.safeParse(field).data).find(Boolean);
    if (failure) throw new Error(`Vendure said: ${failure.message}`);
    return fields.at(-1);
  }
}
