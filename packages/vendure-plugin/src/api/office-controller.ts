import type { IncomingMessage, ServerResponse } from "node:http";
import { All, Controller, Req, Res } from "@nestjs/common";
import type { Admin } from "@stotinka/core";
import {
  Allow,
  ChannelService,
  ConfigService,
  Ctx,
  Order,
  OrderService,
  Permission,
  RequestContext,
  TransactionalConnection,
  idsAreEqual,
} from "@vendure/core";
import { HostService } from "../host-service.ts";
import { originOf } from "../orders/origin.ts";
import { referencesOf } from "../orders/references.ts";

type Orders = NonNullable<Admin["orders"]>;

/** Serves the core's back office to the dashboard. `configure` gives it its path. */
@Controller()
export class OfficeController {
  constructor(
    private readonly stotinka: HostService,
    private readonly channels: ChannelService,
    private readonly orders: OrderService,
    private readonly connection: TransactionalConnection,
    private readonly config: ConfigService,
  ) {}

  // No @Transaction here: an action waits for `onChange`, which needs the order's lock.
  @All(":call")
  @Allow(Permission.ReadOrder)
  async serve(
    @Ctx() ctx: RequestContext,
    @Req() request: IncomingMessage,
    @Res() response: ServerResponse,
  ): Promise<void> {
    await this.stotinka.host.payments.office.serve(request, response, await this.adminOf(ctx));
  }

  private async adminOf(ctx: RequestContext): Promise<Admin | undefined> {
    const name = ctx.session?.user?.identifier;
    if (name === undefined) return undefined;
    const everything = await this.channels.getDefaultChannel(ctx);
    return {
      name,
      // The default channel shows every order, too.
      scopes: idsAreEqual(everything.id, ctx.channelId) ? "all" : [String(ctx.channelId)],
      // Vendure's own refunds need no more than this.
      may: ctx.userHasPermissions([Permission.UpdateOrder]) ? ["read", "act", "refund"] : ["read"],
      orders: this.ordersFor(ctx),
    };
  }

  /** The office knows an order by its code. */
  private ordersFor(ctx: RequestContext): Orders {
    const byCode = async (code: string): Promise<string[]> => {
      const order = await this.orders.findOneByCode(ctx, code, ["payments"]);
      return order === undefined ? [] : referencesOf(order);
    };
    const describe: Orders["describe"] = async (payments) => {
      const ids = new Map(payments.map((payment) => [payment.id, originOf(payment).orderId]));
      const orders = await this.connection
        .getRepository(ctx, Order)
        .createQueryBuilder("found")
        .select(["found.id", "found.code"])
        .whereInIds([...ids.values()])
        .getMany();
      // eslint-disable-next-line @typescript-eslint/no-deprecated -- Vendure keeps its default there
      const strategy = this.config.entityOptions.entityIdStrategy ?? this.config.entityIdStrategy;
      return new Map(
        Array.from(ids).flatMap(([paymentId, orderId]) => {
          const order = orders.find(({ id }) => idsAreEqual(id, orderId));
          return order ? [[paymentId, { name: order.code, url: `/orders/${strategy.encodeId(order.id)}` }]] : [];
        }),
      );
    };
    return { search: byCode, referencesOf: byCode, describe };
  }
}
