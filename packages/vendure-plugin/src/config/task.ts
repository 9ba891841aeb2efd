import { type ConfigService, ScheduledTask } from "@vendure/core";
import type { Host } from "../host.ts";
import { logger } from "../logger.ts";

export function reconcileTask(host: () => Host): ScheduledTask {
  return new ScheduledTask({
    id: "stotinka-reconcile",
    description: "Asks the gateways about open payments, and brings their orders up to date",
    schedule: "*/10 * * * * *",
    // Longer than a pass can take, which the default minute is not.
    timeout: "5m",
    execute: () => host().payments.reconcile(),
  });
}

export function checkScheduler({ schedulerOptions }: ConfigService): void {
  // Vendure does not export the class of its default.
  if (schedulerOptions.schedulerStrategy.constructor.name !== "NoopSchedulerStrategy") return;
  logger.error(
    "PAYMENTS WILL BE MISSED: Vendure has no scheduler, so a shopper who pays and closes the tab gets no order. " +
      "Add DefaultSchedulerPlugin.init() to `plugins`, and run the worker.",
  );
}
