import { z } from "zod";
import { type ErrorCode, StotinkaError } from "./errors.ts";
import type { Logger } from "./logger.ts";
import { withoutControls } from "./text.ts";

/** Parses at the border. The error names each field at fault and never repeats its value, which may be a secret. */
export function parse<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  code: ErrorCode,
  subject: string,
): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const faults = result.error.issues
    .slice(0, 5)
    .map((issue) => `${[subject, ...issue.path.map(String)].join(".")}: ${issue.message}`);
  throw new StotinkaError(code, `${faults.join("; ")}.`);
}

/** Not `URL.canParse`: once Node 20 has optimised a call to it, it refuses a host such as "münchen.example". */
export function readUrl(text: string, base?: string): URL | undefined {
  try {
    return new URL(text, base);
  } catch {
    return undefined;
  }
}

export function isUrl(text: string): boolean {
  return readUrl(text) !== undefined;
}

function isSafeAddress(text: string): boolean {
  if (!isUrl(text)) return false;
  const { protocol, hostname, username, password } = new URL(text);
  const loopback = /^(localhost|.+\.localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
  return username === "" && password === "" && (protocol === "https:" || (protocol === "http:" && loopback));
}

/** An absolute address: HTTPS, except on loopback. It comes out normalised, so it is safe in a header. */
export const addressSchema: z.ZodType<string, string> = z
  .string()
  .trim()
  .max(2000, { abort: true })
  .refine(isSafeAddress, "must be a full https:// address without a password (http:// is for localhost only)")
  .transform((text) => new URL(text).href);

/** An address for paths to be added to. Documents often show it with an `ending` that the client adds itself. */
export function baseUrlSchema(ending?: RegExp): z.ZodType<string, string> {
  return addressSchema
    .refine((url) => !/[?#]/.test(url), "must have no query and no fragment")
    .transform((url) => {
      const { origin, pathname } = new URL(url);
      const path = pathname.replace(/(?<!\/)\/+$/, "");
      return origin + (ending === undefined ? path : path.replace(ending, ""));
    });
}

export const amountSchema: z.ZodType<number, number> = z
  .int("must be a whole number of minor units, such as 4990 for 49.90")
  .positive("must be above zero");

export const currencySchema: z.ZodType<string, string> = z
  .string()
  .trim()
  .toUpperCase()
  .regex(/^[A-Z]{3}$/, "must be an ISO 4217 code, such as EUR");

/** A callback of the caller's. Only that it is a function can be checked. */
export function functionSchema<Callback>(): z.ZodType<Callback, Callback> {
  return z.custom<Callback>((value) => typeof value === "function", "must be a function");
}

export const loggerSchema: z.ZodType<Logger, Logger> = z.custom<Logger>(
  (value) =>
    typeof value === "object" &&
    value !== null &&
    ["info", "warn", "error"].every((level) => typeof Reflect.get(value, level) === "function"),
  "must have the methods info, warn and error",
);

/** A name that is stored and compared exactly: a reference, a scope, a key. */
export const labelSchema: z.ZodType<string, string> = z
  .string()
  .max(191)
  .regex(/^(?=.*\S)[^\p{Cc}\p{Cs}]+$/u, "must be some text with no control characters");

/** Text for people to read. */
export function proseSchema(maxLength: number): z.ZodType<string, string> {
  return z
    .string()
    .max(maxLength)
    .transform((text) => withoutControls(text).trim());
}
