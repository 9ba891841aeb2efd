import { randomUUID } from "node:crypto";
import { MINUTE, type SandboxClock } from "../clock.ts";
import { Refusal } from "../refusal.ts";
import { createNotifier, type Notifier } from "../notifier.ts";
import { durationMs, type OrderRequest, type RefundRequest } from "./order-request.ts";
import { isPayable, type Merchant, type Method, type Order, refundable, type Return } from "./orders.ts";

export interface CostplusMovement {
  /** The project's id. */
  readonly merchant: string;
  /** The `merchant_order_id` of the order or of the refund. A capture, a void and a chargeback have none. */
  readonly reference: string | null;
  readonly orderId: string;
  readonly kind: "sale" | "authorize" | "capture" | "void" | "refund" | "chargeback";
  readonly amount: number;
  readonly currency: string;
}

/** Which methods can hold money is not documented. */
const CAN_HOLD: ReadonlySet<Method> = new Set(["credit-card", "apple-pay", "google-pay"]);

/** The orders, and all that can happen to them. A `Refusal` leaves them as they were. */
export class Platform {
  readonly merchants: Map<string, Merchant> = new Map();
  readonly orders: Map<string, Order> = new Map();
  readonly returns: Map<string, Return> = new Map();
  readonly movements: CostplusMovement[] = [];
  readonly notifier: Notifier;
  readonly #clock: SandboxClock;
  /** The orders that time can still change. */
  readonly #running: Set<Order> = new Set();
  readonly #sending: Set<Promise<void>> = new Set();

  constructor(clock: SandboxClock) {
    this.#clock = clock;
    this.notifier = createNotifier(clock, {
      pausesMs: Array.from({ length: 10 }, () => 2 * MINUTE),
      timeoutMs: 4000,
      isAcknowledged: (status) => status >= 200 && status < 300,
    });
  }

  now(): number {
    return this.#clock.now().getTime();
  }

  /** Waits for the first try of the webhooks that are under way. */
  async notified(): Promise<void> {
    await Promise.all(this.#sending);
  }

  /** Ends the orders whose period has passed, and their holds with them. */
  catchUp(): void {
    for (const order of this.#running) {
      if (this.now() < order.createdAt + durationMs(order.period)) continue;
      this.#running.delete(order);
      if (isPayable(order)) this.end(order, "expired");
      else if (order.held > 0 && order.captureMode === "delayed") this.capture(order);
      else if (order.held > 0) this.change(order, { held: 0 });
    }
  }

  create(merchant: Merchant, request: OrderRequest): Order {
    const { offered, preselected = [], captureMode } = request;
    const inactive = [...(offered ?? []), ...preselected].find((method) => !merchant.methods.includes(method));
    if (inactive !== undefined) throw new Refusal(400, `body.payment_methods names ${inactive}, which is not active`);
    const methods = (offered ?? merchant.methods).filter((each) => captureMode === undefined || CAN_HOLD.has(each));
    if (methods.length === 0 || preselected.some((method) => !methods.includes(method))) {
      throw new Refusal(400, "body.payment_methods leaves no method that can pay this order");
    }
    const order: Order = {
      ...request,
      ...{ id: randomUUID(), merchant, methods, isTest: !merchant.live, status: "new", returns: [] },
      ...{ createdAt: this.now(), modifiedAt: this.now(), completedAt: null, version: 1 },
      ...{ held: 0, captured: 0, voided: 0 },
      transactions: preselected.map((method) => ({ id: randomUUID(), method, status: "new" })),
    };
    this.orders.set(order.id, order);
    this.#running.add(order);
    return order;
  }

  /** One try by the shopper. `refusal` is the issuer's word for no. */
  attempt(order: Order, method: Method, card: string, refusal: string | undefined): void {
    if (!isPayable(order)) throw new Refusal(400, `The order is ${order.status}, and cannot be paid`);
    if (!order.methods.includes(method)) throw new Refusal(400, `The order does not offer ${method}`);
    let transaction = order.transactions.find((each) => each.status === "new" && each.method === method);
    if (transaction === undefined) order.transactions.push((transaction = { id: randomUUID(), method, status: "new" }));
    const status = refusal === undefined ? "completed" : "error";
    Object.assign(transaction, { status, lastDigits: card.slice(-4), message: refusal });
    const event = { event: "transaction_status_changed", transaction_id: transaction.id, transaction_status: status };
    this.#notify(order, order.webhookUrl, { ...event, merchant_id: order.merchant.merchantId });
    if (status === "error") {
      this.change(order, { status });
      return;
    }
    const isSale = order.captureMode === undefined;
    this.#book(order, isSale ? "sale" : "authorize", order.amount, order.reference);
    this.change(order, { status, completedAt: this.now(), [isSale ? "captured" : "held"]: order.amount });
  }

  end(order: Order, status: "cancelled" | "expired"): void {
    if (!isPayable(order)) throw new Refusal(400, `The order is ${order.status}, and cannot be cancelled`);
    for (const transaction of order.transactions) if (transaction.status === "new") transaction.status = status;
    this.change(order, { status });
  }

  /** What is not captured is released. */
  capture(order: Order, amount: number = order.held): void {
    if (!(amount > 0 && amount <= order.held)) throw new Refusal(400, `At most ${order.held} can be captured`);
    this.#book(order, "capture", amount);
    this.change(order, { captured: amount, held: 0 });
  }

  void(order: Order, amount: number = order.held): void {
    if (order.voided > 0) throw new Refusal(400, "The order already has a void");
    if (!(amount > 0 && amount <= order.held)) throw new Refusal(400, `At most ${order.held} can be voided`);
    this.#book(order, "void", amount);
    this.change(order, { voided: amount, held: order.held - amount });
  }

  refund(order: Order, request: RefundRequest): Return {
    const most = refundable(order);
    if (!(request.amount > 0 && request.amount <= most)) throw new Refusal(400, `At most ${most} can be refunded`);
    return this.#giveBack(order, "refund", request, order.merchant.refunds);
  }

  chargeback(order: Order, amount: number = order.captured): Return {
    if (!(amount > 0 && amount <= order.captured)) throw new Refusal(400, `At most ${order.captured} can be disputed`);
    return this.#giveBack(order, "chargeback", { amount }, "completed");
  }

  settle(entry: Return, status: Return["status"]): void {
    const { id, order, kind, amount, reference } = entry;
    if (entry.status !== "pending") throw new Refusal(400, `The ${kind} is already ${entry.status}`);
    entry.status = status;
    if (status === "completed") this.#book(order, kind, amount, reference);
    order.version += 1;
    // The event names the refund or the chargeback, and not the paid order.
    this.#notify(order, order.merchant.webhookUrl ?? order.webhookUrl, { event: "status_changed", order_id: id });
  }

  change(order: Order, changes: Partial<Order>): void {
    Object.assign(order, changes, { version: order.version + 1, modifiedAt: this.now() });
    this.#notify(order, order.webhookUrl, { event: "status_changed" });
  }

  #giveBack(order: Order, kind: Return["kind"], request: RefundRequest, status: Return["status"]): Return {
    const { amount, reference, description } = request;
    const id = randomUUID();
    const entry: Return = { id, kind, order, amount, reference, description, createdAt: this.now(), status: "pending" };
    order.returns.push(entry);
    this.returns.set(id, entry);
    this.settle(entry, status);
    return entry;
  }

  #book(order: Order, kind: CostplusMovement["kind"], amount: number, reference: string | null = null): void {
    const { id: orderId, merchant, currency } = order;
    this.movements.push({ merchant: merchant.merchantId, reference, orderId, kind, amount, currency });
  }

  #notify({ id, merchant }: Order, url: string | undefined = merchant.webhookUrl, event: object): void {
    if (url === undefined) return;
    const body = JSON.stringify({ project_id: merchant.merchantId, order_id: id, ...event });
    const sending = this.notifier
      .notify({ url, method: "POST", body, headers: () => ({ "content-type": "application/json" }) })
      .finally(() => this.#sending.delete(sending));
    this.#sending.add(sending);
  }
}
