import { clockOf } from "../../base/clock.ts";
import { parse } from "../../base/parse.ts";
import { requiredText, setting } from "../../base/setting.ts";
import { SECOND } from "../../base/time.ts";
import * as account from "./account.ts";
import type { ComfinoCart } from "./cart.ts";
import type { ComfinoStatus } from "./codes.ts";
import type { Connection } from "./exchange.ts";
import { type ComfinoIncoming, type ComfinoNotification, isGenuine, readNotification } from "./notification.ts";
import {
  type ComfinoLoanTerms,
  type ComfinoOffer,
  type ComfinoOfferQuery,
  listOffers,
  lowestInstalment,
} from "./offers.ts";
import { clientOptionsSchema, type ComfinoClientOptions, HOSTS } from "./options.ts";
import type { ComfinoOrderRequest } from "./order-request.ts";
import * as orders from "./orders.ts";
import { abandonedCartReport, type ComfinoErrorReport, errorReport, removalReport, sendReport } from "./reports.ts";
import { paywallToken } from "./signing.ts";

/** Comfino's API, with no storage. Amounts are minor units. It has no capture and no refund. */
export class ComfinoClient {
  readonly #connection: Connection;
  readonly #reports: boolean;
  readonly #unixSeconds: () => number;

  /** Checks the options, so that a fault shows at start-up. Sends nothing. */
  constructor(options: ComfinoClientOptions) {
    const { reports, now, ...connection } = parse(clientOptionsSchema, options, "invalid_config", "ComfinoClient");
    this.#connection = connection;
    this.#reports = reports;
    const clock = clockOf(now, "ComfinoClient");
    this.#unixSeconds = (): number => Math.floor(clock() / SECOND);
  }

  /** The list is empty for an amount outside the shop's limits. */
  offers(query: ComfinoOfferQuery): Promise<ComfinoOffer[]> {
    return listOffers(this.#connection, query);
  }

  /** Offers for a cart, which leasing needs. */
  productDetails(query: ComfinoOfferQuery, cart: ComfinoCart): Promise<ComfinoOffer[]> {
    return listOffers(this.#connection, query, cart);
  }

  lowestInstalment(amount: number): Promise<ComfinoLoanTerms> {
    return lowestInstalment(this.#connection, amount);
  }

  productTypes(list: "paywall" | "widget" = "paywall"): Promise<account.ComfinoType[]> {
    return account.productTypes(this.#connection, list);
  }

  /** The lenders' codes, by product type. */
  creditors(): Promise<Record<string, string[]>> {
    return account.creditors(this.#connection);
  }

  /** Opens an application. Safe to repeat with the very same order. */
  createOrder(order: ComfinoOrderRequest): Promise<orders.ComfinoApplication> {
    return orders.createOrder(this.#connection, order);
  }

  /** Asks whether `createOrder` would take it, and creates nothing. It never throws. */
  validateOrder(order: ComfinoOrderRequest): Promise<orders.ComfinoValidation> {
    return orders.validateOrder(this.#connection, order);
  }

  /** Comfino's newer clients have dropped this call, so a throw says nothing about the loan. */
  getOrder(orderId: string): Promise<orders.ComfinoOrder> {
    return orders.getOrder(this.#connection, orderId);
  }

  /** Ends an application, also one that has been granted. Gives the new status, where Comfino says it. */
  cancelOrder(orderId: string): Promise<ComfinoStatus | null> {
    return orders.cancelOrder(this.#connection, orderId);
  }

  /** Only by agreement with Comfino, for a granted loan with one product in its cart. */
  changeAmount(orderId: string, amount: number): Promise<void> {
    return orders.changeAmount(this.#connection, orderId, amount);
  }

  isActive(endpoints?: account.ComfinoShopEndpoints): Promise<boolean> {
    return account.isActive(this.#connection, endpoints);
  }

  /** The shop's public key, which is safe in a browser. */
  widgetKey(): Promise<string> {
    return account.widgetKey(this.#connection);
  }

  widgetTypes(): Promise<account.ComfinoType[]> {
    return account.widgetTypes(this.#connection);
  }

  /** The script of Comfino's banner for product pages. */
  get widgetScriptUrl(): string {
    return `${HOSTS[this.#connection.environment].widget}/v2/widget-frontend.min.js`;
  }

  /** The `authToken` of Comfino's paywall. It lasts 15 minutes, so make one for each page. */
  paywallToken(widgetKey: string): string {
    const key = parse(setting(requiredText.max(200)), widgetKey, "invalid_input", "widgetKey");
    return paywallToken(this.#connection.apiKey, key, this.#unixSeconds());
  }

  /** Throws `invalid_signature` (answer 401) or `invalid_input` (400). Answer all else with 200, repeats too. */
  verifyNotification(incoming: ComfinoIncoming): ComfinoNotification {
    return readNotification(this.#connection, incoming);
  }

  /** For Comfino's GET calls to a shop, whose `CR-Signature` is over the query's `vkey`. */
  verifySignature(payload: string | Uint8Array, signature: string | null | undefined): boolean {
    return isGenuine(this.#connection, payload, signature ?? "");
  }

  /** Like the next two, it sends only with the option `reports`, tries once, and gives whether Comfino took it. */
  async reportError(report: ComfinoErrorReport): Promise<boolean> {
    const connection = this.#connection;
    return this.#reports && sendReport(connection, () => errorReport(connection, report, this.#unixSeconds()));
  }

  async reportRemoval(): Promise<boolean> {
    return this.#reports && sendReport(this.#connection, removalReport);
  }

  /** Comfino's plugins send the types "send-mail" and "checkout_abandoned". */
  async reportAbandonedCart(type: string): Promise<boolean> {
    return this.#reports && sendReport(this.#connection, () => abandonedCartReport(type));
  }
}
