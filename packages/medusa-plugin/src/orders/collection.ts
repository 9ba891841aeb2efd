import type { BigNumberInput } from "@medusajs/framework/types";
import { MathBN } from "@medusajs/framework/utils";
import type { Payment } from "@stotinka/core";
import { readOne } from "../query.ts";

// What Medusa knows of a payment: its payment collection, with the cart or the order that it is for.

/** A capture or a refund in Medusa. */
export interface Row {
  readonly id: string;
  readonly amount: BigNumberInput;
  readonly created_by: string | null;
  readonly created_at: Date | string;
}

export interface WithProvider {
  readonly id: string;
  readonly provider_id: string;
  readonly amount: BigNumberInput;
  readonly data: Readonly<Record<string, unknown>> | null;
}

export interface MedusaPayment extends WithProvider {
  readonly canceled_at: Date | string | null;
  readonly captured_at: Date | string | null;
  readonly captures: readonly Row[];
  readonly refunds: readonly Row[];
}

export const TOTALS = ["authorized_amount", "captured_amount", "refunded_amount"] as const;

export interface Collection extends Readonly<Record<(typeof TOTALS)[number], BigNumberInput | null>> {
  readonly id: string;
  readonly amount: BigNumberInput;
  readonly currency_code: string;
  readonly payment_sessions: readonly (WithProvider & { readonly status: string })[];
  readonly payments: readonly MedusaPayment[];
  readonly cart?: { readonly id: string; readonly metadata?: Readonly<Record<string, unknown>> | null } | null;
  readonly order?: { readonly id: string; readonly status: string } | null;
}

const WITH_PROVIDER = ["id", "provider_id", "amount", "data"];
const ROW = ["id", "amount", "created_by", "created_at"];
const FIELDS = [
  ...["id", "amount", "currency_code", ...TOTALS, "cart.id", "cart.metadata", "order.id", "order.status"],
  ...[...WITH_PROVIDER, "status"].map((field) => `payment_sessions.${field}`),
  ...[...WITH_PROVIDER, "canceled_at", "captured_at"].map((field) => `payments.${field}`),
  ...ROW.flatMap((field) => [`payments.captures.${field}`, `payments.refunds.${field}`]),
];

export function readCollection(id: string): Promise<Collection | undefined> {
  return readOne("payment_collection", id, FIELDS);
}

/** Nothing for a payment that the shop started through the library, outside any checkout. */
export async function collectionOf({ metadata }: Payment): Promise<Collection | undefined> {
  return typeof metadata.collectionId === "string" ? readCollection(metadata.collectionId) : undefined;
}

export function sumOf(rows: readonly { readonly amount: BigNumberInput }[]): BigNumberInput {
  return MathBN.sum(0, ...rows.map(({ amount }) => amount));
}

export function isOurs({ provider_id }: WithProvider): boolean {
  return /^pp_stotinka(_|$)/.test(provider_id);
}

/** Whether the cart has become an order that has a payment of ours, or awaits one. */
export function isOrdered(collection: Collection | undefined): boolean {
  if (!collection?.order) return false;
  return [...collection.payments, ...collection.payment_sessions.filter(isAwaited)].some(isOurs);
}

export function isAwaited({ status }: { readonly status: string }): boolean {
  return status === "pending_authorization";
}

/** Medusa's session or payment that stands for one of the ledger's payments. */
export function standIn<Item extends WithProvider>(items: readonly Item[], paymentId: string): Item | undefined {
  return items.find((item) => isOurs(item) && item.data?.payment_id === paymentId);
}
