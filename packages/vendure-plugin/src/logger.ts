import type { Logger as CoreLogger } from "@stotinka/core";
import { Logger } from "@vendure/core";

function writer(level: "debug" | "info" | "warn" | "error"): CoreLogger["info"] {
  return (message, fields) => {
    Logger[level](fields === undefined ? message : `${message} ${JSON.stringify(fields)}`, "Stotinka");
  };
}

/** Writes to Vendure's log. */
export const logger: CoreLogger = {
  debug: writer("debug"),
  info: writer("info"),
  warn: writer("warn"),
  error: writer("error"),
};
