import { parse } from "../../base/parse.ts";
import {
  actOnHold,
  cancelOrder,
  type CostplusPeriod,
  createOrder,
  getOrder,
  listCurrencies,
  listOrders,
  refundOrder,
} from "./calls.ts";
import { type ClientSettings, clientOptionsSchema, type CostplusClientOptions } from "./options.ts";
import { type CostplusOrder, type CostplusRefund, toRefund } from "./replies.ts";
import type { CostplusHoldRequest, CostplusOrderRequest, CostplusRefundRequest } from "./requests.ts";
import { costplusSignature, type CostplusSigned, verifyCostplusSignature } from "./signature.ts";

export interface CostplusPaymentLink {
  readonly orderId: string;
  /** Where to send the shopper. */
  readonly paymentUrl: string;
  /** The page with all the methods. */
  readonly orderUrl: string | null;
  /** What `sign` gives for this order. */
  readonly signature: string;
  readonly order: CostplusOrder;
}

/** Cost+'s hosted page, with no storage. No call is ever repeated: Cost+ has no idempotency key. */
export class CostplusClient {
  readonly #settings: ClientSettings;

  /** Checks the options. Sends nothing. */
  constructor(options: CostplusClientOptions) {
    this.#settings = parse(clientOptionsSchema, options, "invalid_config", "CostplusClient");
  }

  /** After a lost reply, create another: nobody was given the first one's link. */
  createOrder(request: CostplusOrderRequest): Promise<CostplusOrder> {
    return createOrder(this.#settings, request);
  }

  /** Creates an order, and gives its links and its signature. */
  async createPaymentUrl(request: CostplusOrderRequest): Promise<CostplusPaymentLink> {
    const order = await createOrder(this.#settings, request);
    const { id: orderId, paymentUrl, orderUrl } = order;
    const currency = request.currency.trim().toUpperCase();
    const signature = this.sign({ amount: request.amount, currency, orderId });
    return { orderId, paymentUrl, orderUrl, signature, order };
  }

  /** The only proof of payment. `lines` adds `order_line_details` to `raw`. */
  getOrder(orderId: string, options: { readonly lines?: boolean } = {}): Promise<CostplusOrder> {
    return getOrder(this.#settings, orderId, options.lines);
  }

  /** The orders created in a period. Their `amounts` are not filled in. */
  listOrders(period: CostplusPeriod): Promise<CostplusOrder[]> {
    return listOrders(this.#settings, period);
  }

  /** Ends an order that has not been paid. */
  cancelOrder(orderId: string): Promise<CostplusOrder> {
    return cancelOrder(this.#settings, orderId);
  }

  /** Takes held money, by default all of it. A hold can be captured once. */
  capture(orderId: string, transactionId: string, request: CostplusHoldRequest = {}): Promise<void> {
    return actOnHold(this.#settings, "capture", { orderId, transactionId }, request);
  }

  /** Releases held money. */
  void(orderId: string, transactionId: string, request: CostplusHoldRequest): Promise<void> {
    return actOnHold(this.#settings, "void", { orderId, transactionId }, request);
  }

  /** A refusal can come as a result of "failed", with no throw. */
  refund(orderId: string, request: CostplusRefundRequest): Promise<CostplusRefund> {
    return refundOrder(this.#settings, orderId, request);
  }

  /** Reads a refund by its own id, or by one of an order's `refundIds`. */
  async getRefund(refundId: string): Promise<CostplusRefund> {
    return toRefund(await getOrder(this.#settings, refundId));
  }

  /** The website's currencies as Cost+ gives them, in a shape that it does not document. */
  listCurrencies(): Promise<unknown> {
    return listCurrencies(this.#settings);
  }

  sign(signed: CostplusSigned): string {
    return costplusSignature(this.#settings.apiKey, signed);
  }

  verify(signed: CostplusSigned, signature: unknown): boolean {
    return verifyCostplusSignature(this.#settings.apiKey, signed, signature);
  }
}
