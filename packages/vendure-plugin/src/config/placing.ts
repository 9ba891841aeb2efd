import type {
  Injector,
  Order,
  OrderPlacedStrategy,
  OrderState,
  RequestContext,
  StockAllocationStrategy,
} from "@vendure/core";
import { AWAITING_TRANSFER } from "../orders/states.ts";

// The shop's own strategies do not know our state. Entering it does what paying would, and leaving it repeats nothing.

class Wrapper<Own extends OrderPlacedStrategy | StockAllocationStrategy> {
  constructor(protected readonly own: Own) {}

  async init(injector: Injector): Promise<void> {
    await this.own.init?.(injector);
  }

  async destroy(): Promise<void> {
    await this.own.destroy?.();
  }
}

export class PlacingOnTransfer extends Wrapper<OrderPlacedStrategy> implements OrderPlacedStrategy {
  shouldSetAsPlaced(ctx: RequestContext, from: OrderState, to: OrderState, order: Order): boolean | Promise<boolean> {
    return to === AWAITING_TRANSFER || this.own.shouldSetAsPlaced(ctx, from, to, order);
  }
}

export class AllocatingOnTransfer extends Wrapper<StockAllocationStrategy> implements StockAllocationStrategy {
  shouldAllocateStock(ctx: RequestContext, from: OrderState, to: OrderState, order: Order): boolean | Promise<boolean> {
    if (from === AWAITING_TRANSFER) return false;
    return this.own.shouldAllocateStock(ctx, from, to === AWAITING_TRANSFER ? "PaymentSettled" : to, order);
  }
}
