import { z } from "zod";
import { type ErrorCode, StotinkaError, isGatewayRefusal } from "../../base/errors.ts";
import type { Redacted } from "../../base/redact.ts";

/** The list may grow. */
export type ComfinoErrorKind =
  | "validation"
  | "unauthorized"
  | "forbidden"
  | "not_found"
  | "method_not_allowed"
  | "conflict"
  | "rate_limited"
  | "unavailable"
  | "invalid_reply"
  | "timeout"
  | "network";

const MAY_HAVE_ACTED = "It may have acted; the same call is safe to repeat.";

const KINDS: Record<ComfinoErrorKind, { code: ErrorCode; cure: string }> = {
  validation: { code: "gateway_refused", cure: "Check the values that were sent." },
  unauthorized: { code: "login_refused", cure: "Check apiKey: test and production have different keys." },
  forbidden: { code: "gateway_refused", cure: "Ask Comfino whether the shop may do this." },
  not_found: { code: "not_found", cure: "Check baseUrl, and that the order belongs to this key." },
  method_not_allowed: { code: "gateway_refused", cure: "Check baseUrl." },
  conflict: { code: "gateway_refused", cure: "The order's state does not allow it." },
  rate_limited: { code: "gateway_refused", cure: "Wait before trying again." },
  unavailable: { code: "gateway_unreachable", cure: MAY_HAVE_ACTED },
  invalid_reply: { code: "invalid_reply", cure: `Check baseUrl. ${MAY_HAVE_ACTED}` },
  timeout: { code: "gateway_unreachable", cure: MAY_HAVE_ACTED },
  network: { code: "gateway_unreachable", cure: MAY_HAVE_ACTED },
};

const STATUS_KINDS: ReadonlyMap<number, ComfinoErrorKind> = new Map([
  [401, "unauthorized"],
  [403, "forbidden"],
  [404, "not_found"],
  [405, "method_not_allowed"],
  [409, "conflict"],
  [429, "rate_limited"],
]);

export type FieldErrors = Readonly<Record<string, readonly string[]>>;

export interface ComfinoFailure {
  readonly kind: ComfinoErrorKind;
  /** Null if no reply came. */
  readonly httpStatus: number | null;
  /** Comfino's words by field, without the shopper's details. Those about no one field are under "message". */
  readonly fieldErrors: FieldErrors;
  /** Quote it to Comfino's support. */
  readonly trackId: string;
  /** Without its query. */
  readonly url: string;
  readonly tries: number;
  /** How long the last try was given, if no reply came. */
  readonly timeoutMs: number | null;
  readonly retryAfterMs: number | null;
  readonly request: Redacted;
  readonly reply: Redacted;
}

/** A call that reached for Comfino and failed. */
export class ComfinoError extends StotinkaError {
  override readonly name: string = "ComfinoError";
  readonly failure: ComfinoFailure;

  constructor(purpose: string, cause: string, failure: ComfinoFailure) {
    const { code, cure } = KINDS[failure.kind];
    const fields = Object.keys(failure.fieldErrors).filter((name) => name !== "message");
    const naming = fields.length === 0 ? "" : `, naming ${fields.slice(0, 8).join(", ")}`;
    const after = failure.tries === 1 ? "" : `, after ${failure.tries} tries`;
    super(code, `The request to ${purpose} failed at Comfino (${cause}${naming}${after}). ${cure}`);
    this.failure = failure;
  }
}

export function kindOfStatus(status: number): ComfinoErrorKind {
  if (status >= 500) return "unavailable";
  return STATUS_KINDS.get(status) ?? (status >= 400 ? "validation" : "invalid_reply");
}

/** Whether Comfino answered the last try with a no. */
export function isComfinoRefusal(error: unknown): error is ComfinoError {
  return error instanceof ComfinoError && isGatewayRefusal(error);
}

const MAX_FIELDS = 50;
const MAX_TEXTS = 10;
const MAX_TEXT_LENGTH = 2000;
const objectSchema = z.record(z.string(), z.unknown());

/** A 2xx can be a refusal too. */
export function complains(json: unknown): boolean {
  const { errors, message } = objectSchema.safeParse(json).data ?? {};
  return message != null || Object.keys(errors ?? {}).length > 0;
}

/** Reads `{errors: {field: text or texts}}`, `{message}` and a flat `{field: text}`. */
export function fieldErrorsIn(json: unknown, clean: (text: string) => string): FieldErrors {
  const { errors, ...flat } = objectSchema.safeParse(json).data ?? {};
  const byField = objectSchema.safeParse(errors).data;
  const all = errors == null ? flat : { message: byField ? flat.message : [flat.message, errors].flat(), ...byField };
  const entries = Object.entries(all).flatMap(([name, value]) => {
    const texts = [value].flat().filter((text) => typeof text === "string");
    const shown = texts.slice(0, MAX_TEXTS).map((text) => clean(text.slice(0, MAX_TEXT_LENGTH)));
    return shown.length === 0 ? [] : [[/^[\w.[\]-]{1,100}$/.test(name) ? name : "message", shown] as const];
  });
  return Object.fromEntries(entries.slice(0, MAX_FIELDS));
}
