import { Injectable } from "@nestjs/common";
import { ModuleRef } from "@nestjs/core";
import type { Payments } from "@stotinka/core";
import { HostService } from "./host-service.ts";

/** The ledger, for the shop's own plugins. Import `StotinkaPlugin` to inject it. */
@Injectable()
export class StotinkaService {
  constructor(private readonly moduleRef: ModuleRef) {}

  /** The core's own interface. What is captured, voided or refunded through it is booked on the order. */
  get payments(): Payments {
    return this.moduleRef.get(HostService).host.payments;
  }
}
