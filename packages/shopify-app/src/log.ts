import { type Logger, StotinkaError } from "@stotinka/core";
import { pino } from "pino";

/** One JSON object a line, on standard output. */
export function jsonLogger(level: string): Logger {
  const log = pino({
    level,
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (label): object => ({ level: label }) },
  });
  const at =
    (name: "info" | "warn" | "error"): Logger["info"] =>
    (message, fields = {}) => {
      log[name](fields, message);
    };
  return { info: at("info"), warn: at("warn"), error: at("error") };
}

/** What may be logged of an error. A driver's message can quote a row, and Shopify's library quotes tokens. */
export function describeError(error: unknown): string {
  if (error instanceof StotinkaError) return error.message;
  if (!(error instanceof Error)) return "Error";
  const code = "code" in error && typeof error.code === "string" ? error.code : undefined;
  const frame = /^\s+(at .*:\d+:\d+\)?)$/m.exec((error.stack ?? "").replace(error.message, ""))?.[1];
  return [error.constructor.name, code, frame].filter(Boolean).join(" ");
}
