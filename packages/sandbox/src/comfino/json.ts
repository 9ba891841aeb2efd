import { createHash } from "node:crypto";
import { isObject } from "../json.ts";
import { Refusal } from "./calls.ts";

export type Fields = Record<string, unknown>;

export function decode(body: string): Fields {
  let value: unknown;
  try {
    value = JSON.parse(body);
  } catch {
    throw new Refusal(400, "The body is not JSON.");
  }
  if (!isObject(value)) throw new Refusal(400, "The body is not a JSON object.");
  return value;
}

/** As PHP writes it. */
export function encode(value: unknown): string {
  return JSON.stringify(value).replace(/[^\0-\x7f]|\//g, (unit) =>
    unit === "/" ? "\\/" : `\\u${Buffer.from(unit, "utf16le").swap16().toString("hex")}`,
  );
}

export function digest(text: string): string {
  return createHash("sha3-256").update(text, "utf8").digest("hex");
}
