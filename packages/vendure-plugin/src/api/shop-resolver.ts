import { Args, Mutation, Query, Resolver } from "@nestjs/graphql";
import {
  ActiveOrderService,
  Allow,
  ConfigService,
  Ctx,
  type ErrorResult,
  type ID,
  type Order,
  OrderService,
  Permission,
  RequestContext,
} from "@vendure/core";
import { Obstacle } from "../checkout/obstacles.ts";
import { reopenCart } from "../checkout/reopen.ts";
import { isSignedInAs, sessionDigest } from "../checkout/session.ts";
import { type StartRequest, startPayment } from "../checkout/start.ts";
import { HostService } from "../host-service.ts";
import { loadOrder } from "../orders/load.ts";
import { originOf } from "../orders/origin.ts";
import { ledgerPaymentsOf } from "../orders/references.ts";
import { type PaymentView, paymentView } from "./view.ts";

type OrderCode = string | null | undefined;

// No @Transaction here: the order's lock must be the first statement of its own.
@Resolver()
export class ShopResolver {
  constructor(
    private readonly stotinka: HostService,
    private readonly activeOrders: ActiveOrderService,
    private readonly orders: OrderService,
    private readonly config: ConfigService,
  ) {}

  @Query()
  @Allow(Permission.Owner)
  async stotinkaPayment(
    @Ctx() ctx: RequestContext,
    @Args() args: { orderCode?: OrderCode },
  ): Promise<PaymentView | undefined> {
    const { host } = this.stotinka;
    const id = await this.ownOrderId(ctx, args.orderCode);
    const order = id === undefined ? undefined : await loadOrder(host, ctx, id);
    if (order === undefined) return undefined;
    const payments = await ledgerPaymentsOf(host, order);
    const views = payments
      .filter(({ reference }) => reference === payments.at(-1)?.reference)
      // Its `payUrl` opens the customer's saved cards, and Vendure shows a new order to anyone who has the code.
      .filter((payment) => !originOf(payment).signedIn || isSignedInAs(ctx, order))
      .map((payment) => paymentView(host, payment, order));
    // An older payment may be the one that was paid, from a tab that was left open.
    return views.find(({ onOrder }) => onOrder) ?? views.find(({ status }) => status === "processing") ?? views.at(-1);
  }

  @Mutation()
  @Allow(Permission.Owner)
  async startStotinkaPayment(
    @Ctx() ctx: RequestContext,
    @Args() { input }: { input: StartRequest & { orderCode?: OrderCode } },
  ): Promise<PaymentView | ErrorResult> {
    const { host } = this.stotinka;
    const id = await this.ownOrderId(ctx, input.orderCode);
    if (id === undefined) return new Obstacle("NoActiveOrderError", {}).result;
    const started = await startPayment(host, ctx, id, input);
    if (started instanceof Obstacle) return started.result;
    return paymentView(host, started, await loadOrder(host, ctx, id));
  }

  @Mutation()
  @Allow(Permission.Owner)
  async cancelStotinkaPayment(@Ctx() ctx: RequestContext): Promise<Order | ErrorResult> {
    const order = await this.activeOrders.getActiveOrder(ctx, undefined);
    const result = order ? await reopenCart(this.stotinka.host, ctx, order.id) : new Obstacle("NoActiveOrderError", {});
    return result instanceof Obstacle ? result.result : Object.assign(result, { __typename: "Order" });
  }

  /** `Permission.Owner` checks no ownership. Somebody else's order looks the same as none. */
  private async ownOrderId(ctx: RequestContext, code: OrderCode): Promise<ID | undefined> {
    const active = await this.activeOrders.getActiveOrder(ctx, undefined);
    if (code == null || code === active?.code) return active?.id;
    const order = await this.orders.findOneByCode(ctx, code, ["channels", "payments", "customer", "customer.user"]);
    if (order === undefined) return undefined;
    if (await this.config.orderOptions.orderByCodeAccessStrategy.canAccessOrder(ctx, order)) return order.id;
    // Vendure shuts a guest out two hours after the order was placed.
    const session = sessionDigest(ctx);
    const payments = await ledgerPaymentsOf(this.stotinka.host, order);
    return session !== "" && payments.some((payment) => originOf(payment).session === session) ? order.id : undefined;
  }
}
