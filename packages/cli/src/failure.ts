import { type ErrorCode, StotinkaError } from "@stotinka/core";
import { describeError, withoutCode } from "@stotinka/core/internal";
import { EXIT, type ExitCode } from "./exit-codes.ts";

/** An error with several things to say, such as one for each bad row. */
export class ListedError extends StotinkaError {
  readonly details: readonly string[];

  constructor(code: ErrorCode, message: string, details: readonly string[]) {
    super(code, message);
    this.details = details;
  }
}

/** The user said no at a prompt, or left it. */
export class Cancellation extends Error {}

export interface Failure {
  readonly code: string;
  readonly message: string;
  readonly details: readonly string[];
}

/** Every other code means that a gateway or the database did not do its part. */
const EXITS: Readonly<Record<string, ExitCode>> = {
  invalid_config: EXIT.invalid,
  invalid_input: EXIT.invalid,
  invalid_key: EXIT.invalid,
  unknown_account: EXIT.invalid,
  not_found: EXIT.no,
  outcome_unknown: EXIT.unknown,
  already_paid: EXIT.alreadySent,
  cancelled: EXIT.cancelled,
  unexpected: EXIT.unexpected,
};

export function exitCodeOf({ code }: Failure): ExitCode {
  return EXITS[code] ?? EXIT.unavailable;
}

export function failureOf(error: unknown): Failure {
  if (error instanceof Cancellation) return { code: "cancelled", message: "Nothing was done.", details: [] };
  if (!(error instanceof StotinkaError)) return { code: "unexpected", message: describeError(error), details: [] };
  const details = error instanceof ListedError ? error.details : [];
  return { code: error.code, message: withoutCode(error), details };
}
