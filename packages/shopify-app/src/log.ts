import type { Logger } from "@stotinka/core";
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
