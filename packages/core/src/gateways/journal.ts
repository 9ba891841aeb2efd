import { StotinkaError } from "../base/errors.ts";
import { logDebug, type LogFields, type Logger } from "../base/logger.ts";
import type { Redacted } from "../base/redact.ts";
import type { JournalEntry } from "../model/gateway.ts";

/** Where redacted messages go. Call it with `?.`, so that nothing is redacted or copied when nobody listens. */
export type Journal = ((entry: JournalEntry) => void) | undefined;

export interface Listeners {
  /** The payment's own. */
  readonly journal?: Journal;
  readonly logger?: Logger | undefined;
}

/** Tells the payment's journal and the debug log, whichever there is. Only the log gets `about`. */
export function journalOf(service: string, { journal, logger }: Listeners, about: LogFields = {}): Journal {
  if (logger?.debug === undefined) return journal;
  return (entry) => {
    journal?.(entry);
    logDebug(logger, `${service} message ${entry.direction}`, { ...about, ...entry });
  };
}

/** Only the error's code is kept: a reply that cannot be used has no field that is known to be harmless. */
export function recordFailure(journal: Journal, error: unknown, about: Redacted = {}): void {
  const code = error instanceof StotinkaError ? error.code : "invalid_reply";
  journal?.({ direction: "received", verified: false, fields: { ...about, error: code } });
}
