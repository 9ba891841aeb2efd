import { parse } from "../../../base/parse.ts";
import type { InfopaySessionState } from "../sessions.ts";
import { createPaymentRequest, type InfopayPaymentLink } from "./create.ts";
import { checkoutOptionsSchema, type InfopayCheckoutClientOptions } from "./options.ts";
import type { InfopayBudgetRequest, InfopayDomesticRequest, InfopayPaymentRequest } from "./requests.ts";
import { openShop, type Shop } from "./shop.ts";
import { type InfopayCheckoutStatus, readStatus } from "./status.ts";

/** Pay by bank, with no storage. Infopay never calls back: the caller keeps each id, and asks until it is final. */
export class InfopayCheckoutClient {
  readonly #shop: Shop;

  /** Checks the options, and the key against the certificate, so a fault shows at start-up. Sends nothing. */
  constructor(options: InfopayCheckoutClientOptions) {
    const subject = "InfopayCheckoutClient";
    this.#shop = openShop(parse(checkoutOptionsSchema, options, "invalid_config", subject), subject);
  }

  /** Makes the link at which a shopper approves a SEPA transfer in euro. */
  createPaymentRequest(request: InfopayPaymentRequest): Promise<InfopayPaymentLink> {
    return createPaymentRequest(this.#shop, "sepa", request);
  }

  /** @deprecated Transfers in lev ended on 1 January 2026. Use `createPaymentRequest`. */
  createDomesticPaymentRequest(request: InfopayDomesticRequest): Promise<InfopayPaymentLink> {
    return createPaymentRequest(this.#shop, "domestic", request);
  }

  /** @deprecated Transfers in lev ended on 1 January 2026, and budget payments now travel as SEPA transfers. */
  createBudgetPaymentRequest(request: InfopayBudgetRequest): Promise<InfopayPaymentLink> {
    return createPaymentRequest(this.#shop, "budget", request);
  }

  /** Asks what became of a payment request. Safe to repeat; a throw says nothing about the payment. */
  status(id: string): Promise<InfopayCheckoutStatus> {
    return readStatus(this.#shop, id);
  }

  /** Signs in, if there is no session. Calls do so by themselves; only this tries again after a refused login. */
  openSession(): Promise<void> {
    return this.#shop.sessions.open();
  }

  /** Asks whether the session still holds. It opens none. */
  checkSession(): Promise<InfopaySessionState> {
    return this.#shop.sessions.check();
  }

  /** Signs out. A later call signs in again. */
  closeSession(): Promise<void> {
    return this.#shop.sessions.close();
  }
}
