import { container } from "@medusajs/framework";
import { ContainerRegistrationKeys, Modules } from "@medusajs/framework/utils";
import type { DatabaseOptions, Logger, PaymentEvent } from "@stotinka/core";

// What Medusa lends the core, in the core's terms.

export function hostDatabase(): DatabaseOptions {
  const { projectConfig } = container.resolve(ContainerRegistrationKeys.CONFIG_MODULE);
  const { databaseUrl = "", databaseSchema, databaseDriverOptions } = projectConfig;
  const ssl: unknown = databaseDriverOptions?.ssl ?? databaseDriverOptions?.connection?.ssl;
  return {
    url: databaseUrl,
    ssl: ssl === true || (typeof ssl === "object" && ssl !== null) ? ssl : undefined,
    schema: databaseSchema === "public" ? undefined : databaseSchema,
  };
}

function logAt(level: "info" | "warn" | "error"): Logger["info"] {
  return (message, fields = {}) => {
    container.resolve(ContainerRegistrationKeys.LOGGER)[level](`[stotinka] ${message} ${JSON.stringify(fields)}`);
  };
}

export const logger: Logger = { info: logAt("info"), warn: logAt("warn"), error: logAt("error") };

export async function emit(event: PaymentEvent): Promise<void> {
  await container.resolve(Modules.EVENT_BUS).emit({ name: `stotinka.${event.type}`, data: event });
}
