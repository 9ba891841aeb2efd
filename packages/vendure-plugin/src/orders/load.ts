import { type ID, Order, OrderService, type RequestContext, TransactionalConnection, idsAreEqual } from "@vendure/core";
import type { Host } from "../host.ts";

const MONEY = ["channels", "customer.user", "payments.refunds"];
const EXTRAS = ["shippingLines.shippingMethod.translations", "surcharges"];
const LINES = ["lines.productVariant.productVariantPrices", "lines.allocations"] as const;

/** One query, where `OrderService` would make two for each relation. */
async function join({ injector }: Host, ctx: RequestContext, id: ID, relations: string[]): Promise<Order | undefined> {
  const orders = injector.get(TransactionalConnection).getRepository(ctx, Order);
  const [order] = await orders.find({ where: { id }, relations });
  return order?.channels.some((channel) => idsAreEqual(channel.id, ctx.channelId)) ? order : undefined;
}

/** The order with its channels, customer, payments and refunds, if it is in the context's channel. */
export function loadOrder(host: Host, ctx: RequestContext, id: ID): Promise<Order | undefined> {
  return join(host, ctx, id, MONEY);
}

/** The same with all that it holds, as Vendure hands it to checkers and processes. */
export async function loadWholeOrder(host: Host, ctx: RequestContext, id: ID): Promise<Order | undefined> {
  const order = await join(host, ctx, id, [...MONEY, ...EXTRAS]);
  // Only the service prices and translates the variants.
  const priced = order && (await host.injector.get(OrderService).findOne(ctx, id, [...LINES]));
  return priced && Object.assign(order, { lines: priced.lines });
}
