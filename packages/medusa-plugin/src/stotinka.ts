import { container } from "@medusajs/framework";
import { MedusaError } from "@medusajs/framework/utils";
import { StotinkaError } from "@stotinka/core";
import type { StotinkaService } from "./modules/stotinka/service.ts";

/** The module's name in Medusa's container. */
export const STOTINKA_MODULE = "stotinka";

/** Taken from the application's container, so that the payment module needs no `dependencies` entry. */
export function stotinka(): StotinkaService {
  const service = container.resolve<StotinkaService | undefined>(STOTINKA_MODULE, { allowUnregistered: true });
  if (service !== undefined) return service;
  throw new MedusaError(
    MedusaError.Types.UNEXPECTED_STATE,
    'The Stotinka provider needs its plugin. Add "@stotinka/medusa-plugin" to `plugins` in medusa-config.',
  );
}

/** Medusa answers this type with HTTP 400 and the message. Any other hides it. */
export function refusal(message: string, code?: string): MedusaError {
  return new MedusaError(MedusaError.Types.NOT_ALLOWED, message, code);
}

export function asRefusal(error: unknown): never {
  throw error instanceof StotinkaError && error.code !== "ledger_unavailable"
    ? refusal(error.message, error.code)
    : error;
}
