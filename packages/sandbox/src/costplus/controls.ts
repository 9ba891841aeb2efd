import type { SandboxNotifications } from "../notifier.ts";
import type { CostplusRequest } from "./api-routes.ts";
import type { CostplusFault } from "./faults.ts";
import type { CostplusMerchantOptions, Method } from "./orders.ts";
import type { CostplusMovement } from "./platform.ts";
import type { CostplusPayOptions } from "./shopper.ts";

/** These can be spread into the options of `costplus` and `CostplusClient`. */
export interface CostplusMerchant {
  readonly environment: "test";
  readonly baseUrl: string;
  readonly apiKey: string;
  readonly merchantId: string;
}

interface CostplusOrderTerms {
  readonly status: "new" | "processing" | "error" | "completed" | "cancelled" | "expired";
  readonly amount: number;
  readonly currency: string;
  readonly reference: string | undefined;
  readonly captureMode: "manual" | "delayed" | undefined;
  readonly isTest: boolean;
}

export interface CostplusOrderState extends CostplusOrderTerms {
  readonly id: string;
  /** What the page offers. */
  readonly methods: readonly Method[];
  readonly held: number;
  readonly captured: number;
  readonly voided: number;
  readonly refundIds: readonly string[];
}

/** `order` is an order's id or any link to its page. What changes an order waits for its webhooks' first try. */
export interface CostplusSandbox {
  readonly baseUrl: string;
  readonly addMerchant: (options?: CostplusMerchantOptions) => CostplusMerchant;
  /** Gives the website a new key. The old one stops working. */
  readonly rotateKey: (merchantId: string) => CostplusMerchant;

  /** Pays as the shopper would, and gives where the page would send them. Throws if the order cannot be paid. */
  readonly pay: (order: string, options?: CostplusPayOptions) => Promise<{ returnUrl: string }>;
  /** Tries a card that is refused. The order is then in `error`, and can still be paid. */
  readonly decline: (order: string) => Promise<{ returnUrl: string }>;
  /** Presses the page's button that cancels the order. */
  readonly cancel: (order: string) => Promise<{ returnUrl: string }>;

  /** What the merchant does in the dashboard. `amount` defaults to all that is possible. */
  readonly portal: Readonly<Record<"capture" | "void" | "refund", (order: string, amount?: number) => Promise<void>>>;
  readonly chargeback: (order: string, amount?: number) => Promise<void>;
  /** Ends the order's oldest pending refund. */
  readonly settleRefund: (order: string, status?: "completed" | "failed") => Promise<void>;
  /** Makes an order other than what was asked, with no webhook. */
  readonly alter: (order: string, changes: Partial<CostplusOrderTerms>) => void;

  readonly order: (order: string) => CostplusOrderState;
  readonly movements: () => CostplusMovement[];
  readonly requests: () => CostplusRequest[];
  readonly notifications: SandboxNotifications;
  readonly inject: (fault: CostplusFault) => void;
  readonly clearFaults: () => void;
}
