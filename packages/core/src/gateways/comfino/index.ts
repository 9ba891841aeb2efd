import type { Account } from "../../model/account.ts";
import { comfinoGateway } from "./gateway/comfino.ts";
import type { ComfinoOptions } from "./gateway/options.ts";

export type { ComfinoShopEndpoints, ComfinoType } from "./account.ts";
export type { ComfinoCart, ComfinoCartItem } from "./cart.ts";
export { ComfinoClient } from "./client.ts";
export type { ComfinoPhase, ComfinoStatus } from "./codes.ts";
export { ComfinoError, type ComfinoErrorKind, type ComfinoFailure } from "./errors.ts";
export type { ComfinoOptions } from "./gateway/options.ts";
export type { ComfinoIncoming, ComfinoNotification } from "./notification.ts";
export type { ComfinoLoanTerms, ComfinoOffer, ComfinoOfferQuery } from "./offers.ts";
export type { ComfinoClientOptions } from "./options.ts";
export type { ComfinoAddress, ComfinoCustomer, ComfinoOrderRequest } from "./order-request.ts";
export type { ComfinoApplication, ComfinoOrder, ComfinoValidation } from "./orders.ts";
export type { ComfinoErrorReport } from "./reports.ts";

/** Instalments, pay later and leasing through Comfino. The options are checked at once. */
export const comfino: (options: ComfinoOptions) => Account = comfinoGateway;
