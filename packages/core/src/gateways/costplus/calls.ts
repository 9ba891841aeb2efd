import { z } from "zod";
import { StotinkaError } from "../../base/errors.ts";
import { parse } from "../../base/parse.ts";
import { holdBody, orderBody, refundBody } from "./bodies.ts";
import { type Connection, exchange } from "./exchange.ts";
import { type CostplusOrder, type CostplusRefund, orderSchema, toOrder, toRefund } from "./replies.ts";
import {
  type CostplusHoldRequest,
  type CostplusOrderRequest,
  type CostplusRefundRequest,
  holdRequestSchema,
  idSchema,
  orderRequestSchema,
  refundRequestSchema,
} from "./requests.ts";

export interface CostplusPeriod {
  readonly since: Date;
  readonly until: Date;
}

export type PayableOrder = CostplusOrder & { readonly paymentUrl: string };

const periodSchema: z.ZodType<CostplusPeriod> = z
  .object({ since: z.date(), until: z.date() })
  .refine(({ since, until }) => since <= until, "must not end before it begins");

const UNTOLD: CostplusRefund = {
  id: null,
  result: "pending",
  status: null,
  amount: null,
  currency: null,
  reference: null,
  message: null,
};

function pathOf(orderId: string): string {
  return `/orders/${parse(idSchema, orderId, "invalid_input", "orderId")}/`;
}

function orderIn({ environment }: Connection, json: unknown, headers?: Headers): CostplusOrder | undefined {
  const facts = orderSchema.safeParse(json).data;
  if (facts === undefined || typeof json !== "object") return undefined;
  return toOrder({ ...facts, raw: { ...json } }, environment, headers?.get("etag") ?? null);
}

function sameOrder(connection: Connection, id: string): (json: unknown, headers: Headers) => CostplusOrder | undefined {
  return (json, headers) => {
    const order = orderIn(connection, json, headers);
    return order?.id.toLowerCase() === id.toLowerCase() ? order : undefined;
  };
}

export async function createOrder(connection: Connection, given: CostplusOrderRequest): Promise<PayableOrder> {
  const request = parse(orderRequestSchema, given, "invalid_input", "order");
  return exchange(connection, {
    purpose: "create an order",
    method: "POST",
    path: "/orders/",
    body: orderBody(request),
    read(json, headers): PayableOrder | undefined {
      const order = orderIn(connection, json, headers);
      const paymentUrl = (request.preselect && order?.transactions[0]?.paymentUrl) ?? order?.paymentUrl;
      return order === undefined || paymentUrl == null ? undefined : { ...order, paymentUrl };
    },
  });
}

export async function getOrder(connection: Connection, id: string, withLines: boolean = false): Promise<CostplusOrder> {
  const path = `${pathOf(id)}?fields[]=amount_details${withLines ? "&fields[]=order_line_details" : ""}`;
  return exchange(connection, { purpose: "read an order", method: "GET", path, read: sameOrder(connection, id) });
}

export async function cancelOrder(connection: Connection, id: string): Promise<CostplusOrder> {
  const read = sameOrder(connection, id);
  return exchange(connection, { purpose: "cancel an order", method: "DELETE", path: pathOf(id), read });
}

export async function listOrders(connection: Connection, period: CostplusPeriod): Promise<CostplusOrder[]> {
  const { since, until } = parse(periodSchema, period, "invalid_input", "period");
  const query = new URLSearchParams({ created_since: since.toISOString(), created_until: until.toISOString() });
  return exchange(connection, {
    purpose: "list orders",
    method: "GET",
    path: `/orders/?${query.toString()}`,
    read(json): CostplusOrder[] | undefined {
      const orders = Array.isArray(json) ? json.map((each) => orderIn(connection, each)) : undefined;
      return orders?.every((order) => order !== undefined) ? orders : undefined;
    },
  });
}

export function listCurrencies(connection: Connection): Promise<unknown> {
  const path = "/merchants/self/projects/self/currencies";
  return exchange(connection, { purpose: "list currencies", method: "GET", path, read: (json) => json ?? undefined });
}

export async function refundOrder(
  connection: Connection,
  orderId: string,
  request: CostplusRefundRequest,
): Promise<CostplusRefund> {
  return exchange(connection, {
    purpose: "refund an order",
    ifUnknown: "Do not send it again before you have looked for it among the order's refunds.",
    method: "POST",
    path: `${pathOf(orderId)}refunds/`,
    body: refundBody(parse(refundRequestSchema, request, "invalid_input", "refund")),
    read(json): CostplusRefund | undefined {
      const order = orderIn(connection, json);
      // The paid order's "completed" and its amount are not the refund's.
      return order && (order.id.toLowerCase() === orderId.toLowerCase() ? UNTOLD : toRefund(order));
    },
  });
}

/** The reply may be empty, so only a reading of the order shows what was done. */
export async function actOnHold(
  connection: Connection,
  action: "capture" | "void",
  hold: { readonly orderId: string; readonly transactionId: string },
  given: CostplusHoldRequest,
): Promise<void> {
  const request = parse(holdRequestSchema, given, "invalid_input", action);
  const transactionId = parse(idSchema, hold.transactionId, "invalid_input", "transactionId");
  const [ending, body] = holdBody(request);
  if (action === "void" && ending === "") {
    throw new StotinkaError(
      "invalid_input",
      "a void needs an amount or a line. To release all, give the whole amount.",
    );
  }
  await exchange(connection, {
    purpose: `${action} a hold`,
    ifUnknown: "Read the order's amounts before sending it again.",
    method: "POST",
    path: `${pathOf(hold.orderId)}transactions/${transactionId}/${action}s/${ending}`,
    body,
    ifMatch: request.ifMatch,
    read: () => true,
  });
}
