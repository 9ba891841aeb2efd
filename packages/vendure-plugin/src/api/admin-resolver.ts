import { Args, Mutation, Query, Resolver } from "@nestjs/graphql";
import { type Payment, type ResolveInput, StotinkaError } from "@stotinka/core";
import {
  Allow,
  ChannelService,
  Ctx,
  EntityNotFoundError,
  type ID,
  IllegalOperationError,
  type Order,
  OrderService,
  Permission,
  RequestContext,
  idsAreEqual,
} from "@vendure/core";
import { ledgerPaymentsOf, originOf } from "../orders/link.ts";
import { Obstacle } from "../orders/obstacles.ts";
import { returnCharge } from "../orders/return-charge.ts";
import { startPayment } from "../orders/start.ts";
import { explainingRefusals } from "../refusals.ts";
import { StotinkaService } from "../service.ts";
import { type AdminView, adminView } from "./views.ts";

interface ResolveRequest extends Pick<ResolveInput, "code" | "note"> {
  readonly id: string;
  readonly operationId?: string | null;
  readonly outcome?: ResolveInput["outcome"] | null;
}

// No @Transaction here: these wait for `onChange`, which needs the order's lock.
@Resolver()
export class AdminResolver {
  constructor(
    private readonly stotinka: StotinkaService,
    private readonly orders: OrderService,
    private readonly channels: ChannelService,
  ) {}

  @Query()
  @Allow(Permission.ReadOrder)
  async stotinkaPayments(@Ctx() ctx: RequestContext, @Args() { orderId }: { orderId: ID }): Promise<AdminView[]> {
    const { host } = this.stotinka;
    const order = await this.requireOrder(ctx, orderId);
    return (await ledgerPaymentsOf(host, order)).map((payment) => adminView(host, payment, order));
  }

  @Mutation()
  @Allow(Permission.UpdateOrder)
  async startStotinkaPayment(
    @Ctx() ctx: RequestContext,
    @Args() { orderId, method }: { orderId: ID; method: string },
  ): Promise<AdminView> {
    const order = await this.requireOrder(ctx, orderId);
    const started = await startPayment(this.stotinka.host, ctx, order.id, { method });
    if (started instanceof Obstacle) throw new IllegalOperationError(`No payment was started. ${started.message}`);
    return this.view(ctx, started);
  }

  @Mutation()
  @Allow(Permission.UpdateOrder)
  recheckStotinkaPayment(@Ctx() ctx: RequestContext, @Args() { id }: { id: string }): Promise<AdminView> {
    return this.act(ctx, id, () => Promise.resolve());
  }

  @Mutation()
  @Allow(Permission.UpdateOrder)
  returnStotinkaCharge(
    @Ctx() ctx: RequestContext,
    @Args() { id, operationId }: { id: string; operationId: string },
  ): Promise<AdminView> {
    return this.act(ctx, id, (payment) => returnCharge(this.stotinka.host, ctx, payment, operationId));
  }

  @Mutation()
  @Allow(Permission.UpdateOrder)
  resolveStotinkaReview(@Ctx() ctx: RequestContext, @Args() { input }: { input: ResolveRequest }): Promise<AdminView> {
    const { id, code, note, operationId, outcome } = input;
    const by = `user:${ctx.activeUserId ?? "unknown"}`;
    const resolution = { code, note, by, operation: operationId ?? undefined, outcome: outcome ?? undefined };
    return this.act(ctx, id, () => this.stotinka.payments.resolve(id, resolution));
  }

  private async requireOrder(ctx: RequestContext, id: ID): Promise<Order> {
    const order = await this.orders.findOne(ctx, id, ["channels", "payments"]);
    if (order === undefined) throw new EntityNotFoundError("Order", id);
    return order;
  }

  private async view(ctx: RequestContext, payment: Payment): Promise<AdminView> {
    const order = await this.orders.findOne(ctx, originOf(payment).orderId, ["payments"]);
    return adminView(this.stotinka.host, payment, order);
  }

  /** Acts on a payment of the admin's channel, and gives it once the order has caught up. */
  private act(ctx: RequestContext, id: string, action: (payment: Payment) => Promise<unknown>): Promise<AdminView> {
    const { payments } = this.stotinka;
    return explainingRefusals(async () => {
      const payment = await payments.get(id);
      const everything = await this.channels.getDefaultChannel(ctx);
      if (![payment.scope, everything.id].some((channelId) => idsAreEqual(channelId, ctx.channelId))) {
        throw new StotinkaError("not_found", "no payment of this channel has this id. See stotinkaPayments.");
      }
      await action(payment);
      await payments.recheck(id, { wait: true });
      return this.view(ctx, await payments.get(id));
    });
  }
}
