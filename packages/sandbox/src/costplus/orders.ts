import type { OrderRequest } from "./order-request.ts";

export const METHODS = ["credit-card", "apple-pay", "google-pay", "vipps-mobilepay", "swish", "mobilepay"] as const;
export type Method = (typeof METHODS)[number];

export interface CostplusMerchantOptions {
  /** Random by default. */
  apiKey?: string;
  /** The project's id. Random by default. */
  merchantId?: string;
  /** A live website, whose orders lack the flag `is-test`. */
  live?: boolean;
  /** The active methods. By default cards, Apple Pay, Google Pay and Vipps MobilePay. */
  methods?: readonly Method[];
  /** The status that a new refund gets. A "pending" one waits for `settleRefund`. By default "completed". */
  refunds?: "completed" | "pending" | "failed";
  /** What a refund is answered with, on which the sources disagree. By default the refund. */
  refundReply?: "refund" | "order";
  /** False answers 404 when a refund or a chargeback is read by its id. */
  readsRefunds?: boolean;
  /** The website's default, for events about refunds and chargebacks, and for orders that name none. */
  webhookUrl?: string;
}

export type Merchant = Required<Omit<CostplusMerchantOptions, "webhookUrl">> & { webhookUrl?: string | undefined };

export interface Transaction {
  readonly id: string;
  readonly method: Method;
  status: "new" | "completed" | "error" | "cancelled" | "expired";
  lastDigits?: string;
  message?: string | undefined;
}

export interface Order extends OrderRequest {
  readonly id: string;
  readonly merchant: Merchant;
  readonly createdAt: number;
  /** What the page offers. */
  readonly methods: readonly Method[];
  readonly transactions: Transaction[];
  readonly returns: Return[];
  isTest: boolean;
  status: "new" | "processing" | "error" | "completed" | "cancelled" | "expired";
  modifiedAt: number;
  completedAt: number | null;
  /** Counts the changes, for the ETag. */
  version: number;
  held: number;
  captured: number;
  voided: number;
}

/** A refund or a chargeback: an order of its own, which points at the paid one. */
export interface Return {
  readonly id: string;
  readonly kind: "refund" | "chargeback";
  readonly order: Order;
  readonly amount: number;
  readonly reference: string | undefined;
  readonly description: string | undefined;
  readonly createdAt: number;
  status: "completed" | "pending" | "failed";
}

export function isPayable({ status }: Order): boolean {
  return status === "new" || status === "processing" || status === "error";
}

export function sumRefunds({ returns }: Order, ...statuses: Return["status"][]): number {
  return returns
    .filter(({ kind, status }) => kind === "refund" && statuses.includes(status))
    .reduce((sum, { amount }) => sum + amount, 0);
}

export function refundable(order: Order): number {
  return order.captured - sumRefunds(order, "completed", "pending");
}
