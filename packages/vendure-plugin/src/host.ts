import type { Payments } from "@stotinka/core";
import type { GatewayFinder } from "@stotinka/core/internal";
import type { Injector } from "@vendure/core";
import type { Settings } from "./options.ts";

/** What every part of the plugin works with, once Vendure has booted. */
export interface Host {
  readonly injector: Injector;
  readonly payments: Payments;
  readonly findGateway: GatewayFinder;
  readonly settings: Settings;
}
