import { Refusal } from "../refusal.ts";
import type { Rule } from "../rules.ts";

/** A request to either API. */
export interface Call {
  /** The id in the path, where there is one. */
  id: string;
  query: URLSearchParams;
  headers: Headers;
  /** The bytes as they arrived, which is what a signature covers. */
  body: Buffer;
}

export interface Reply {
  status: number;
  json?: unknown;
  /** For the log, when the refusal is inside a 200. */
  problem?: string;
}

export type Handler = (call: Call) => Reply;

export function readJson<Value>({ headers, body }: Call, rule: Rule<Value>): Value {
  if (!/^application\/json\s*(;|$)/i.test(headers.get("content-type") ?? "")) {
    throw new Refusal(415, "Content-Type must be application/json");
  }
  return rule(parse(body), "body");
}

function parse(body: Buffer): unknown {
  try {
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(body));
  } catch {
    throw new Refusal(400, "The body is not JSON in UTF-8");
  }
}
