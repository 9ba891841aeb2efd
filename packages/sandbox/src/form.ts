import type { Context } from "hono";
import { readBody } from "./body.ts";
import type { SandboxEnv } from "./server.ts";

const MAX_BODY_BYTES = 256 * 1024;
const URL_ENCODED = /^application\/x-www-form-urlencoded\s*(;|$)/i;

/** The query of a GET or the body of a POST. A body in any other encoding has no fields. */
export async function readForm(context: Context<SandboxEnv>): Promise<URLSearchParams> {
  if (context.req.method !== "POST") return new URL(context.req.url).searchParams;
  if (!URL_ENCODED.test(context.req.header("content-type") ?? "")) return new URLSearchParams();
  return new URLSearchParams((await readBody(context, MAX_BODY_BYTES)).toString("utf8"));
}
