/** Stable codes. The list may grow. */
export type ErrorCode =
  | "invalid_config"
  | "invalid_input"
  | "invalid_key"
  | "invalid_signature"
  | "invalid_reply"
  | "gateway_unreachable"
  | "ledger_unavailable"
  | "ledger_outdated"
  | "ledger_too_new"
  | "not_found"
  | "unknown_account"
  | "account_changed"
  | "unsupported"
  | "invalid_state"
  | "already_paid"
  | "amount_too_large"
  | "key_conflict"
  | "operation_required"
  | "operation_pending"
  | "try_used"
  | "too_late"
  | "limit_reached";

const BRAND = Symbol.for("stotinka.error");

/** Every error that Stotinka throws. Its message names the cause and the cure, and holds no secret or personal data. */
export class StotinkaError extends Error {
  override readonly name: string = "StotinkaError";
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(`${code}: ${message}`, options);
    this.code = code;
    Object.defineProperty(this, BRAND, { value: true });
  }

  // One process often holds both builds: a store's ESM configuration beside a CommonJS plugin.
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (this !== StotinkaError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === "object" && value !== null && BRAND in value;
  }
}

/** The `code` that Node and the database drivers put on their errors. */
export function systemCode(error: unknown): string | undefined {
  if (typeof error !== "object" || error === null) return undefined;
  if ("code" in error && typeof error.code === "string") return error.code;
  return "cause" in error ? systemCode(error.cause) : undefined;
}

/** What may be logged of an error. Only our own messages are known to be free of secrets and personal data. */
export function describeError(error: unknown): string {
  if (error instanceof StotinkaError) return error.message;
  const name = error instanceof Error ? error.name : "Error";
  const code = systemCode(error);
  const frame = error instanceof Error ? /^\s+(at .*:\d+:\d+\)?)$/m.exec(error.stack ?? "")?.[1] : undefined;
  return [name, code, frame].filter(Boolean).join(" ");
}
