import { createHmac } from "node:crypto";
import { inflateSync } from "node:zlib";
import { ENDED, type Application, type Applications } from "./applications.ts";
import { Refusal, type ComfinoCall } from "./calls.ts";
import { decode } from "./json.ts";
import type { Shop } from "./merchants.ts";
import { readCart, readOrderForm } from "./order-form.ts";
import { offersOf, PRODUCTS, type Offer } from "./products.ts";

export interface Call {
  shop: Shop;
  applications: Applications;
  /** From the path. */
  id: string;
  query: URLSearchParams;
  headers: Headers;
  body: string;
}

export interface Reply {
  status: number;
  json?: unknown;
}

const ok = (json?: unknown): Reply => ({ status: 200, json });

function offers({ shop, query }: Call): Offer[] {
  const amount = query.get("loanAmount") ?? "";
  if (!/^[1-9]\d{0,14}$/.test(amount))
    throw new Refusal(400, { loanAmount: "This value should be a positive integer." });
  const types = query.get("productTypes")?.split(",");
  const selected = query.get("loanTypeSelected");
  return offersOf(shop, Number(amount), Number(query.get("loanTerm"))).filter(
    ({ type }) => (types?.includes(type) ?? true) && (selected ?? type) === type,
  );
}

function order({ shop, applications }: Call, id: string): Application {
  const application = applications.ofOrder(shop, id);
  if (application === undefined) throw new Refusal(404, "Order not found.");
  return application;
}

function createOrder({ shop, applications, headers, body }: Call): Reply {
  if (!shop.active) throw new Refusal(403, "The account is not active.");
  const form = readOrderForm(decode(body), headers, shop);
  if (form.fields.simulation === true) return ok();
  const application = applications.ofOrder(shop, form.orderId) ?? applications.open(shop, form, body);
  if (application.body !== body) throw new Refusal(400, { orderId: "This value is already used." });
  return {
    status: 201,
    json: { status: application.status, externalId: form.orderId, applicationUrl: application.link },
  };
}

function getOrder(call: Call): Reply {
  if (!call.shop.readsOrders) throw new Refusal(404, "No route found.");
  const { orderId, status, createdAt, link, notifyUrl, returnUrl, amount, term, type, fields } = order(call, call.id);
  return ok({
    ...{ orderId, status, applicationUrl: link, notifyUrl, returnUrl, cart: fields.cart, customer: fields.customer },
    createdAt: createdAt.toISOString().replace(/\.\d+Z$/, "+00:00"),
    loanParameters: { amount, maxAmount: null, term, type, allowedProductTypes: null },
  });
}

/** Whether Comfino takes a second cancellation is not known, so the harder case is simulated. */
function cancelOrder(call: Call): Reply {
  const application = order(call, call.id);
  if ([...ENDED, "PAID"].includes(application.status)) throw new Refusal(400, "The order cannot be cancelled.");
  call.applications.move(application, "CANCELLED_BY_SHOP");
  return ok();
}

function changeAmount(call: Call): Reply {
  const { externalId, loanAmount } = decode(call.body);
  const application = order(call, String(externalId));
  if (typeof loanAmount !== "number" || !Number.isInteger(loanAmount) || loanAmount < 1) {
    throw new Refusal(400, { loanAmount: "This value should be a positive integer." });
  }
  if (application.status !== "ACCEPTED" || application.products.length !== 1) {
    throw new Refusal(400, "Only an accepted order of one product can be changed.");
  }
  application.amount = loanAmount;
  return ok();
}

function reportError({ headers, body }: Call): Reply {
  const { error_details: details, timestamp, hash } = decode(body);
  const agent = headers.get("User-Agent") ?? "";
  if (agent.length < 16 || typeof details !== "string" || typeof timestamp !== "number") {
    throw new Refusal(400, "The report is incomplete.");
  }
  if (hash !== createHmac("sha3-256", agent).update(details).update(String(timestamp)).digest("hex")) {
    throw new Refusal(400, { hash: "This value is not valid." });
  }
  try {
    decode(inflateSync(Buffer.from(details, "base64"), { maxOutputLength: 1024 * 1024 }).toString());
  } catch {
    throw new Refusal(400, { error_details: "This value is not JSON in zlib format." });
  }
  return ok();
}

export const HANDLERS: Record<ComfinoCall, (call: Call) => Reply> = {
  offers: (call) => ok(offers(call)),
  productDetails(call) {
    readCart(decode(call.body));
    return ok(offers(call));
  },
  lowestInstalment(call) {
    const variants = offers(call).flatMap(({ loanParameters }) => loanParameters);
    const [lowest] = variants.toSorted((a, b) => a.instalmentAmount - b.instalmentAmount);
    if (lowest === undefined) throw new Refusal(404, "There is no offer for this amount.");
    return ok(lowest);
  },
  productTypes({ query }) {
    if (!["paywall", "widget"].includes(query.get("listType") ?? "")) {
      throw new Refusal(400, { listType: "This value should be paywall or widget." });
    }
    return ok(Object.fromEntries(PRODUCTS.map(({ type, name }) => [type, name])));
  },
  creditors: () => ok(Object.fromEntries(PRODUCTS.map(({ type }) => [type, ["simulated"]]))),
  createOrder,
  changeAmount,
  getOrder,
  cancelOrder,
  isActive: ({ shop }) => ok(shop.active),
  widgetKey: ({ shop }) => ok(shop.widgetKey),
  widgetTypes: () => ok({ standard: "Standard", classic: "Classic" }),
  reportError,
  reportRemoval: () => ok(),
  reportAbandonedCart({ body }) {
    if (typeof decode(body).type !== "string") throw new Refusal(400, { type: "This value should not be blank." });
    return ok();
  },
};
