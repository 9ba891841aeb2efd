import { Refusal } from "../refusal.ts";
import { readHoldRequest, readOrderRequest, readRefundRequest } from "./order-request.ts";
import type { Merchant, Order } from "./orders.ts";
import type { Platform } from "./platform.ts";
import { orderReply, returnReply } from "./replies.ts";

export type CostplusCall = "create" | "read" | "cancel" | "list" | "refund" | "capture" | "void" | "currencies";

export interface Incoming {
  readonly platform: Platform;
  readonly baseUrl: string;
  readonly merchant: Merchant;
  /** The named parts of the path. */
  readonly params: Readonly<Record<string, string | undefined>>;
  readonly query: URLSearchParams;
  readonly ifMatch: string | undefined;
  readonly json: unknown;
}

export interface Reply {
  readonly status: number;
  readonly json?: object;
  readonly etag?: string;
}

interface Route {
  readonly call: CostplusCall;
  readonly method: string;
  /** Under /v1, and matched without a slash at the end. */
  readonly path: RegExp;
  readonly answer: (incoming: Incoming) => Reply;
}

function etagOf({ version }: Order): string {
  return `"${version}"`;
}

function owned({ merchant }: Incoming, order: Order | undefined): Order {
  if (order === undefined) throw new Refusal(404, "There is no such order");
  if (order.merchant !== merchant) throw new Refusal(403, "The order belongs to another project");
  return order;
}

function orderIn(incoming: Incoming): Order {
  return owned(incoming, incoming.platform.orders.get(incoming.params.id ?? ""));
}

function withOrder({ baseUrl, query }: Incoming, order: Order, status: number = 200): Reply {
  return { status, json: orderReply(order, baseUrl, query.getAll("fields[]")), etag: etagOf(order) };
}

function read(incoming: Incoming): Reply {
  const entry = incoming.platform.returns.get(incoming.params.id ?? "");
  if (entry === undefined || !incoming.merchant.readsRefunds) return withOrder(incoming, orderIn(incoming));
  owned(incoming, entry.order);
  return { status: 200, json: returnReply(entry) };
}

function list({ platform, merchant, query, baseUrl }: Incoming): Reply {
  const timeOf = (name: string): number => {
    const text = query.get(name) ?? "";
    if (/^\d{4}-\d\d-\d\d/.test(text) && !Number.isNaN(Date.parse(text))) return Date.parse(text);
    throw new Refusal(400, `${name} is required, in ISO 8601`);
  };
  const [since, until] = [timeOf("created_since"), timeOf("created_until")];
  const orders = [...platform.orders.values()].filter(
    (order) => order.merchant === merchant && order.createdAt >= since && order.createdAt <= until,
  );
  return { status: 200, json: orders.map((order) => orderReply(order, baseUrl)) };
}

function cancel(incoming: Incoming): Reply {
  const order = orderIn(incoming);
  incoming.platform.end(order, "cancelled");
  return withOrder(incoming, order);
}

function refund(incoming: Incoming): Reply {
  const order = orderIn(incoming);
  const entry = incoming.platform.refund(order, readRefundRequest(incoming.json, order.currency));
  return order.merchant.refundReply === "order"
    ? withOrder(incoming, order)
    : { status: 201, json: returnReply(entry) };
}

function onHold(action: "capture" | "void", incoming: Incoming): Reply {
  const { params, ifMatch, json, platform } = incoming;
  const order = orderIn(incoming);
  const transaction = order.transactions.find(({ id }) => id === params.transaction);
  if (transaction === undefined) throw new Refusal(404, "There is no such transaction");
  if (ifMatch !== undefined && ifMatch !== etagOf(order)) throw new Refusal(412, "The order has changed");
  if (transaction.status !== "completed") throw new Refusal(400, "The transaction holds no money");
  platform[action](order, readHoldRequest(json, params.by, order.lines ?? []));
  return params.by === undefined ? { status: 204 } : withOrder(incoming, order);
}

export const ROUTES: readonly Route[] = [
  {
    call: "create",
    method: "POST",
    path: /^\/orders$/,
    answer: (incoming) =>
      withOrder(incoming, incoming.platform.create(incoming.merchant, readOrderRequest(incoming.json)), 201),
  },
  { call: "list", method: "GET", path: /^\/orders$/, answer: list },
  { call: "read", method: "GET", path: /^\/orders\/(?<id>[^/]+)$/, answer: read },
  { call: "cancel", method: "DELETE", path: /^\/orders\/(?<id>[^/]+)$/, answer: cancel },
  { call: "refund", method: "POST", path: /^\/orders\/(?<id>[^/]+)\/refunds$/, answer: refund },
  {
    call: "capture",
    method: "POST",
    path: /^\/orders\/(?<id>[^/]+)\/transactions\/(?<transaction>[^/]+)\/captures(\/(?<by>amount|orderlines))?$/,
    answer: (incoming) => onHold("capture", incoming),
  },
  {
    call: "void",
    method: "POST",
    path: /^\/orders\/(?<id>[^/]+)\/transactions\/(?<transaction>[^/]+)\/voids\/(?<by>amount|orderlines)$/,
    answer: (incoming) => onHold("void", incoming),
  },
  {
    call: "currencies",
    method: "GET",
    path: /^\/merchants\/self\/projects\/self\/currencies$/,
    // The real shape is not documented.
    answer: () => ({ status: 200, json: { currencies: ["EUR", "GBP", "USD", "NOK", "SEK"] } }),
  },
];
