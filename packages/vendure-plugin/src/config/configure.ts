import type { IncomingMessage, ServerResponse } from "node:http";
import { Controller } from "@nestjs/common";
import { serveNodeRequest } from "@stotinka/core/internal";
import type { Middleware, RuntimeVendureConfig } from "@vendure/core";
import { OfficeController } from "../api/office-controller.ts";
import type { Host } from "../host.ts";
import type { Settings } from "../options.ts";
import { eligibilityChecker } from "./checker.ts";
import { paymentHandler } from "./handler.ts";
import { orderProcess } from "./order-process.ts";
import { AllocatingOnTransfer, PlacingOnTransfer } from "./placing.ts";
import { refundProcess } from "./refund-process.ts";
import { reconcileTask } from "./task.ts";

const added = new WeakSet<object>();

function ours<Part extends object>(part: Part): Part {
  added.add(part);
  return part;
}

/** Vendure configures twice where migrations run before the boot, or a worker starts beside the server. */
function theirs<Part extends object>(parts: readonly Part[] = []): Part[] {
  return parts.filter((part) => !added.has(part));
}

function routes({ routes }: Settings, host: () => Host): Middleware {
  return {
    route: routes.mountedAt,
    beforeListen: true,
    handler: (request: IncomingMessage, response: ServerResponse): Promise<void> =>
      serveNodeRequest(host().payments, request, response),
  };
}

export function configure(config: RuntimeVendureConfig, settings: Settings, host: () => Host): RuntimeVendureConfig {
  const { apiOptions: api, orderOptions: order, paymentOptions: payment, schedulerOptions: scheduler } = config;
  // Ahead of every body parser, because a gateway signs the bytes that it sent.
  api.middleware = [ours(routes(settings, host)), ...theirs(api.middleware)];
  // Under the Admin API's path, where the admins' own cookie is read and a proxy's rules for admins apply.
  Controller(`${api.adminApiPath}/stotinka`)(OfficeController);
  order.process = [...theirs(order.process), ours(orderProcess(host))];
  if (!added.has(order.orderPlacedStrategy))
    order.orderPlacedStrategy = ours(new PlacingOnTransfer(order.orderPlacedStrategy));
  if (!added.has(order.stockAllocationStrategy))
    order.stockAllocationStrategy = ours(new AllocatingOnTransfer(order.stockAllocationStrategy));
  payment.paymentMethodHandlers = [...theirs(payment.paymentMethodHandlers), ours(paymentHandler(host))];
  payment.paymentMethodEligibilityCheckers = [
    ...theirs(payment.paymentMethodEligibilityCheckers),
    ours(eligibilityChecker(host)),
  ];
  payment.refundProcess = [...theirs(payment.refundProcess), ours(refundProcess())];
  scheduler.tasks = [...theirs(scheduler.tasks), ...(settings.reconcile ? [ours(reconcileTask(host))] : [])];
  return config;
}
