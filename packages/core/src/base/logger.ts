export type LogFields = Readonly<Record<string, unknown>>;

/** `console` fits. What is passed to it is already redacted. */
export interface Logger {
  debug?(message: string, fields?: LogFields): void;
  info(message: string, fields?: LogFields): void;
  warn(message: string, fields?: LogFields): void;
  error(message: string, fields?: LogFields): void;
}

/** A library is quiet while all is well. */
export const defaultLogger: Logger = {
  info: (): void => undefined,
  warn: (message: string, fields?: LogFields): void => {
    console.warn(`[stotinka] ${message}`, fields ?? "");
  },
  error: (message: string, fields?: LogFields): void => {
    console.error(`[stotinka] ${message}`, fields ?? "");
  },
};

/** Never throws: a broken log must not lose the reply to a request that has moved money. */
export function logDebug(logger: Logger | undefined, message: string, fields: LogFields): void {
  try {
    logger?.debug?.(message, fields);
  } catch {
    // There is nowhere left to tell of it.
  }
}
