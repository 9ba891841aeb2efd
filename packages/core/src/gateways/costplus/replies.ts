import { z } from "zod";
import { addressSchema, currencySchema } from "../../base/parse.ts";
import type { Environment } from "../environment.ts";
import { idSchema } from "./requests.ts";
import { type CostplusResult, paidTransaction, refundResult, resultOf } from "./results.ts";

export interface CostplusTransaction {
  readonly id: string | null;
  readonly status: string | null;
  /** "authorization" for a hold. */
  readonly type: string | null;
  readonly amount: number | null;
  readonly currency: string | null;
  readonly paymentMethod: string | null;
  readonly paymentUrl: string | null;
  readonly isCapturable: boolean;
  /** Text for the shopper. */
  readonly customerMessage: string | null;
}

export type CostplusAmounts = Readonly<
  Record<"capturable" | "captured" | "refundable" | "refunded" | "voidable" | "voided", number | null>
>;

/** What Cost+ said of an order. Any field may be missing. */
export interface OrderFacts {
  readonly id: string;
  readonly status: string | null;
  readonly amount: number | null;
  readonly currency: string | null;
  readonly reference: string | null;
  readonly projectId: string | null;
  readonly captureMode: string | null;
  /** Null if the reply has no list of them. */
  readonly flags: readonly string[] | null;
  readonly isTest: boolean;
  /** The page on which the shopper chooses a method. */
  readonly orderUrl: string | null;
  /** Where to send the shopper. */
  readonly paymentUrl: string | null;
  readonly transactions: readonly CostplusTransaction[];
  readonly amounts: CostplusAmounts;
  readonly refundIds: readonly string[];
  readonly chargebackIds: readonly string[];
  /** Set on a refund or a chargeback, each of which is an order of its own. */
  readonly parentId: string | null;
  /** The reply as it came, with the customer's details. */
  readonly raw: Readonly<Record<string, unknown>>;
}

export interface CostplusOrder extends OrderFacts {
  readonly result: CostplusResult;
  /** The transaction that paid or holds the money, which need not be the first. */
  readonly transactionId: string | null;
  readonly etag: string | null;
}

export interface CostplusRefund {
  /** Null if Cost+ answered with the paid order, which says nothing of this refund: read the order's `amounts`. */
  readonly id: string | null;
  readonly result: "succeeded" | "failed" | "pending";
  readonly status: string | null;
  readonly amount: number | null;
  readonly currency: string | null;
  readonly reference: string | null;
  /** Why it failed. */
  readonly message: string | null;
}

/** For what decides about money: it may be missing, but an odd value makes the whole reply unusable. */
function orNull<Value>(schema: z.ZodType<Value>): z.ZodType<Value | null> {
  return schema.nullable().default(null);
}

const text = z.string().min(1).nullable().catch(null);
const link = addressSchema.nullable().catch(null);
// Which sign a refund or a chargeback has is not documented.
const amount = orNull(z.int().transform(Math.abs));
const ids = orNull(z.array(z.union([idSchema, z.object({ id: idSchema }).transform(({ id }) => id)])));

const transactionSchema: z.ZodType<CostplusTransaction> = z
  .object({
    id: orNull(idSchema),
    status: text,
    transaction_type: text,
    amount,
    currency: orNull(currencySchema),
    payment_method: text,
    payment_url: link,
    is_capturable: orNull(z.boolean()),
    customer_message: text,
  })
  .transform((wire) => ({
    id: wire.id,
    status: wire.status,
    type: wire.transaction_type,
    amount: wire.amount,
    currency: wire.currency,
    paymentMethod: wire.payment_method,
    paymentUrl: wire.payment_url,
    isCapturable: wire.is_capturable ?? false,
    customerMessage: wire.customer_message,
  }));

const amountsSchema: z.ZodType<CostplusAmounts> = z.preprocess(
  (value) => value ?? {},
  z.object({
    capturable: amount,
    captured: amount,
    refundable: amount,
    refunded: amount,
    voidable: amount,
    voided: amount,
  }),
);

export const orderSchema: z.ZodType<Omit<OrderFacts, "raw">> = z
  .object({
    id: idSchema,
    status: text,
    amount,
    currency: orNull(currencySchema),
    merchant_order_id: text,
    project_id: text,
    capture_mode: text,
    flags: orNull(z.array(z.string())),
    order_url: link,
    payment_url: link,
    transactions: orNull(z.array(transactionSchema)),
    amount_details: amountsSchema,
    refunded_amount: amount,
    refund_orders: ids,
    chargeback_orders: ids,
    refund_of_order_id: orNull(idSchema),
    chargeback_of_order_id: orNull(idSchema),
  })
  .transform((wire) => ({
    id: wire.id,
    status: wire.status,
    amount: wire.amount,
    currency: wire.currency,
    reference: wire.merchant_order_id,
    projectId: wire.project_id,
    captureMode: wire.capture_mode,
    flags: wire.flags,
    isTest: wire.flags?.includes("is-test") ?? false,
    orderUrl: wire.order_url,
    paymentUrl: wire.order_url ?? wire.transactions?.[0]?.paymentUrl ?? wire.payment_url,
    transactions: wire.transactions ?? [],
    amounts: { ...wire.amount_details, refunded: wire.amount_details.refunded ?? wire.refunded_amount },
    refundIds: wire.refund_orders ?? [],
    chargebackIds: wire.chargeback_orders ?? [],
    parentId: wire.refund_of_order_id ?? wire.chargeback_of_order_id,
  }));

export function toOrder(facts: OrderFacts, environment: Environment | undefined, etag: string | null): CostplusOrder {
  return { ...facts, result: resultOf(facts, environment), transactionId: paidTransaction(facts)?.id ?? null, etag };
}

export function toRefund({ id, status, amount, currency, reference, transactions }: OrderFacts): CostplusRefund {
  const message = transactions[0]?.customerMessage ?? null;
  return { id, result: refundResult(status), status, amount, currency, reference, message };
}
