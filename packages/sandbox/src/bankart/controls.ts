import type { SandboxNotifications } from "../notifier.ts";
import type { BankartRequestEntry } from "./api-routes.ts";
import type { BankartFault } from "./faults.ts";
import type { BankartMerchant, BankartMerchantOptions } from "./merchants.ts";
import type { Authentication } from "./shopper.ts";
import type { BankartMovement, Failure } from "./transactions.ts";

export interface BankartPayOptions {
  /** One of `bankartCards`. Default: the approved Visa. */
  readonly card?: string;
  /** Default: "05". */
  readonly authentication?: Authentication;
  /** Minor units to move in place of those that were asked for. */
  readonly amount?: number;
}

export interface ActionOptions {
  /** Minor units. Default: all that is left. */
  readonly amount?: number;
  /** Whether the shop is told. Default: true. */
  readonly postback?: boolean;
}

/** Acts on a transaction, and gives the merchantTransactionId of the new one once its callback has had its first try. */
type Action<Options = ActionOptions> = (reference: string, options?: Options) => Promise<string>;

/** A `reference` is a transaction's merchantTransactionId, or its uuid. */
export interface BankartSandbox {
  readonly baseUrl: string;
  readonly addMerchant: (options?: BankartMerchantOptions) => BankartMerchant;
  /** Does what a shopper does on the page at `link`. The callback has had its first try; the return is not visited. */
  readonly pay: (link: string, options?: BankartPayOptions) => Promise<{ returnUrl: string }>;
  /** The same, with a failure. Default code: 2003. */
  readonly decline: (link: string, failure?: Partial<Failure>) => Promise<{ returnUrl: string }>;
  /** The token that payment.js gives for a test card. */
  readonly tokenize: (publicIntegrationKey: string, card?: string) => string;
  /** Ends a pending transaction, or turns a failed one into a late success. With a `code`, it fails. */
  readonly settle: (reference: string, failure?: Failure) => Promise<void>;
  /** What the merchant's staff can do. */
  readonly portal: Readonly<Record<"capture" | "void" | "refund", Action>>;
  /** Of a debit or a capture. */
  readonly chargeback: Action<ActionOptions & { readonly reason?: string }>;
  /** Of a chargeback. */
  readonly reverseChargeback: Action;
  /** Sends a correctly signed callback that differs from the truth as told. The books stay as they are. */
  readonly sendCallback: (
    reference: string,
    changes?: { readonly amount?: number; readonly currency?: string; readonly result?: "OK" | "ERROR" | "PENDING" },
  ) => Promise<void>;
  readonly notifications: SandboxNotifications;
  readonly inject: (fault: BankartFault) => void;
  readonly clearFaults: () => void;
  /** Oldest first. */
  readonly movements: () => BankartMovement[];
  /** The merchantTransactionId of the debit or preauthorize that a transaction is or follows from. */
  readonly attemptOf: (reference: string) => string;
  /** The cards that are stored now. `token` is the uuid of the transaction that stored one. */
  readonly storedCards: () => { merchant: string; token: string; lastDigits: string }[];
  /** The latest 10 000 API requests, with their fields by paths such as "customer.email". */
  readonly requests: () => BankartRequestEntry[];
}
