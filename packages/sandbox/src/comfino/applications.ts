import { randomUUID } from "node:crypto";
import type { SandboxClock } from "../clock.ts";
import type { Notifier } from "../notifier.ts";
import { digest, encode } from "./json.ts";
import type { Shop } from "./merchants.ts";
import type { OrderForm } from "./order-form.ts";
import { PRODUCTS } from "./products.ts";

export const FILLING: readonly string[] = ["CREATED", "WAITING_FOR_FILLING"];
export const DECIDING: readonly string[] = ["WAITING_FOR_CONFIRMATION", "PRE_ACCEPTED"];
export const GRANTED: readonly string[] = ["ACCEPTED", "WAITING_FOR_PAYMENT", "PAID"];
export const ENDED: readonly string[] = ["REJECTED", "CANCELLED", "CANCELLED_BY_SHOP", "RESIGN"];

/** A loan that was granted, or one that ended after that. Both carry the order's id. */
export interface ComfinoMovement {
  readonly merchant: string;
  readonly reference: string;
  readonly kind: "sale" | "void";
  readonly amount: number;
  readonly currency: string;
}

export interface Application extends OrderForm {
  readonly shop: Shop;
  readonly link: string;
  /** The request that made it, to know a repeat by. */
  readonly body: string;
  readonly createdAt: Date;
  status: string;
  /** Whether the books have it as a loan that stands. */
  booked: boolean;
  /** The first try of its latest notification. */
  notifying: Promise<void>;
}

export class Applications {
  readonly #byLink = new Map<string, Application>();
  readonly #byOrder = new Map<string, Application>();
  readonly #movements: ComfinoMovement[] = [];
  readonly #baseUrl: string;
  readonly #clock: SandboxClock;
  readonly #notifier: Notifier;

  constructor(baseUrl: string, clock: SandboxClock, notifier: Notifier) {
    this.#baseUrl = baseUrl;
    this.#clock = clock;
    this.#notifier = notifier;
  }

  open(shop: Shop, form: OrderForm, body: string): Application {
    const link = `${this.#baseUrl}/apply/${randomUUID()}`;
    const fresh = { status: "CREATED", booked: false, notifying: Promise.resolve(), createdAt: this.#clock.now() };
    const application = { ...form, ...fresh, shop, link, body };
    this.#byLink.set(link, application);
    this.#byOrder.set(`${shop.name} ${form.orderId}`, application);
    if (shop.notifiesCreated) this.#notify(application);
    return application;
  }

  ofOrder(shop: Shop, orderId: string): Application | undefined {
    return this.#byOrder.get(`${shop.name} ${orderId}`);
  }

  behind(link: string): Application | undefined {
    return this.#byLink.get(link);
  }

  list(): Application[] {
    return [...this.#byLink.values()];
  }

  movements(): ComfinoMovement[] {
    return structuredClone(this.#movements);
  }

  /** Changes the status and the books at once. The shop hears of it when `notifying` resolves. */
  move(application: Application, status: string): void {
    const { shop, orderId, amount, booked } = application;
    application.status = status;
    if ((booked ? ENDED : GRANTED).includes(status)) {
      const kind = booked ? "void" : "sale";
      this.#movements.push({ merchant: shop.name, reference: orderId, kind, amount, currency: shop.currency });
      application.booked = !booked;
    }
    this.#notify(application);
  }

  #notify(application: Application): void {
    const { notifyUrl: url, status, orderId: externalId, type, shop } = application;
    if (url === null) return;
    const changedAt = Math.floor(this.#clock.now().getTime() / 1000);
    const productType = type ?? PRODUCTS[0].type;
    const body = encode({ status, externalId, changedAt, paymentMethod: "COMFINO", productType });
    const headers = { "Content-Type": "application/json", "CR-Signature": digest(shop.apiKey + body) };
    application.notifying = this.#notifier.notify({ url, method: "PUT", body, headers: () => headers });
  }
}
