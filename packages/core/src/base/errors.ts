/** Stable codes. The list may grow. */
export type ErrorCode =
  | "invalid_config"
  | "invalid_input"
  | "invalid_key"
  | "invalid_signature"
  | "invalid_reply"
  | "gateway_unreachable"
  | "gateway_refused"
  | "login_refused"
  | "outcome_unknown"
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

/** Whether the core has said no. An outage of the ledger is no answer, and nor is anybody else's error. */
export function isRefusal(error: unknown): error is StotinkaError {
  return error instanceof StotinkaError && error.code !== "ledger_unavailable";
}

/** Whether a gateway has said no, as opposed to saying nothing or something unreadable. */
export function isGatewayRefusal({ code }: StotinkaError): boolean {
  return code === "gateway_refused" || code === "login_refused" || code === "not_found";
}

/** An error's message, for a place that shows the code apart or not at all. */
export function withoutCode({ code, message }: StotinkaError): string {
  return message.replace(`${code}: `, "");
}

/** The `code` that Node and the database drivers put on their errors. */
export function systemCode(error: unknown): string | undefined {
  // Bounded, because a chain of causes can be a loop.
  for (let link = error, depth = 0; typeof link === "object" && link !== null && depth < 8; depth++) {
    if ("code" in link && typeof link.code === "string") return link.code;
    link = "cause" in link ? link.cause : undefined;
  }
  return undefined;
}

/** What may be logged of an error. Only our own messages are known to be free of secrets and personal data. */
export function describeError(error: unknown): string {
  if (error instanceof StotinkaError) return error.message;
  const name = error instanceof Error ? error.name : "Error";
  const code = systemCode(error);
  // A stack begins with the message, whose own lines can look like frames.
  const frames = error instanceof Error ? (error.stack ?? "").replace(error.message, "") : "";
  const frame = /^[ \t]+(at .*:\d+:\d+\)?)$/m.exec(frames)?.[1];
  return [name, code, frame].filter(Boolean).join(" ");
}
