import type { Context } from "hono";
import { HTTPException } from "hono/http-exception";
import type { SandboxEnv } from "./server.ts";

const MAX_BODY_BYTES = 256 * 1024;
const URL_ENCODED = /^application\/x-www-form-urlencoded\s*(;|$)/i;

/** The query of a GET or the body of a POST. A body in any other encoding has no fields. */
export async function readForm(context: Context<SandboxEnv>): Promise<URLSearchParams> {
  if (context.req.method !== "POST") return new URL(context.req.url).searchParams;
  if (!URL_ENCODED.test(context.req.header("content-type") ?? "")) return new URLSearchParams();

  const body: AsyncIterable<Buffer> = context.env.incoming;
  const chunks: Buffer[] = [];
  let size = 0;
  // An oversized body is read to its end, so that the sender gets the answer and not a reset.
  for await (const chunk of body) {
    size += chunk.length;
    if (size <= MAX_BODY_BYTES) chunks.push(chunk);
  }
  if (size > MAX_BODY_BYTES) throw new HTTPException(413, { message: `The body is over ${MAX_BODY_BYTES} bytes.` });
  return new URLSearchParams(Buffer.concat(chunks).toString("utf8"));
}
