import { container } from "@medusajs/framework";
import { MedusaError } from "@medusajs/framework/utils";
import type { ModuleService } from "./modules/stotinka/service.ts";

/** The module's name in Medusa's container. */
export const STOTINKA_MODULE = "stotinka";

/** Taken from the application's container, so that the payment module needs no `dependencies` entry. */
export function stotinka(): ModuleService {
  const service = container.resolve<ModuleService | undefined>(STOTINKA_MODULE, { allowUnregistered: true });
  if (service !== undefined) return service;
  throw new MedusaError(
    MedusaError.Types.UNEXPECTED_STATE,
    'The Stotinka provider needs its plugin. Add "@stotinka/medusa-plugin" to `plugins` in medusa-config.',
  );
}
