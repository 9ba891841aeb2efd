import type { SandboxNotifications } from "../notifier.ts";
import type { ComfinoRequest } from "./api-routes.ts";
import type { ComfinoMovement } from "./applications.ts";
import type { ComfinoFault } from "./faults.ts";
import type { ComfinoMerchant, ComfinoMerchantOptions } from "./merchants.ts";

/**
 * Acts on the application behind a link, and waits for the first try of its notifications. It does nothing to one that
 * is past that step. The address that the browser would go to is not visited.
 */
type Act = (link: string) => Promise<{ returnUrl: string }>;

export interface ComfinoSandbox {
  readonly baseUrl: string;
  readonly addMerchant: (options?: ComfinoMerchantOptions) => ComfinoMerchant;
  /** Gives the merchant a new key, and ends the old one. Notifications made before keep their signature. */
  readonly rotateKey: (merchant: string) => ComfinoMerchant;
  /** The shopper applies, and the lender grants the loan. */
  readonly pay: Act;
  /** The shopper applies, and the lender refuses. */
  readonly decline: Act;
  /** The shopper applies. `pay` or `decline` is then the lender's decision. */
  readonly submit: Act;
  /** The shopper withdraws, before or after the grant. */
  readonly resign: Act;
  /** Comfino pays a granted loan out to the shop. */
  readonly payOut: Act;
  /** Sets any status, also one that Comfino does not have, and optionally another amount. */
  readonly setStatus: (link: string, status: string, changes?: { amount?: number }) => Promise<void>;
  readonly applications: () => { merchant: string; orderId: string; link: string; status: string; amount: number }[];
  readonly movements: () => ComfinoMovement[];
  readonly notifications: SandboxNotifications;
  readonly inject: (fault: ComfinoFault) => void;
  readonly clearFaults: () => void;
  readonly requests: () => ComfinoRequest[];
}
