import { Args, Mutation, Resolver } from "@nestjs/graphql";
import {
  Allow,
  Ctx,
  EntityNotFoundError,
  type ID,
  IllegalOperationError,
  Permission,
  RequestContext,
} from "@vendure/core";
import { Obstacle } from "../checkout/obstacles.ts";
import { startPayment } from "../checkout/start.ts";
import { HostService } from "../host-service.ts";
import { loadOrder } from "../orders/load.ts";
import { type PaymentView, paymentView } from "./view.ts";

// No @Transaction here: the order's lock must be the first statement of its own.
@Resolver()
export class AdminResolver {
  constructor(private readonly stotinka: HostService) {}

  @Mutation()
  @Allow(Permission.UpdateOrder)
  async startStotinkaPayment(
    @Ctx() ctx: RequestContext,
    @Args() { orderId, method }: { orderId: ID; method: string },
  ): Promise<PaymentView> {
    const { host } = this.stotinka;
    if ((await loadOrder(host, ctx, orderId)) === undefined) throw new EntityNotFoundError("Order", orderId);
    const started = await startPayment(host, ctx, orderId, { method });
    if (started instanceof Obstacle) throw new IllegalOperationError(`No payment was started. ${started.message}`);
    return paymentView(host, started, await loadOrder(host, ctx, orderId));
  }
}
