import type { Payment } from "@stotinka/core";
import { parse } from "@stotinka/core/internal";
import {
  CurrencyCode,
  type LanguageCode,
  Order,
  type Payment as OrderPayment,
  type PaymentMethod,
  totalCoveredByPayments,
} from "@vendure/core";
import { z } from "zod";
import type { Host } from "../host.ts";

// How Vendure's orders, methods and payments point at the ledger, and back.

/** Of the handler and of the checker. */
export const CODE: string = "stotinka";

const id = z.union([z.string(), z.number()]);
const originSchema = z.object({
  orderId: id,
  channelId: id,
  method: z.string(),
  // Vendure takes a request's language on trust, so it may be one that its enum lacks.
  languageCode: z.custom<LanguageCode>((code) => typeof code === "string"),
  currencyCode: z.enum(CurrencyCode),
  /** Digests of the cart's contents, and of the session's token. */
  cart: z.string(),
  session: z.string(),
  /** Whether the order's customer started it, logged in. */
  signedIn: z.boolean(),
});

/** The metadata of a ledger payment. */
export type Origin = z.output<typeof originSchema>;

export function originOf({ metadata }: Pick<Payment, "metadata">): Origin {
  return parse(originSchema, metadata, "invalid_state", "this payment was not started from a Vendure order: metadata");
}

// The metadata alone would not do: many handlers store whatever a shopper sent.
const bookedSchema = z.object({
  transactionId: z.string().startsWith("op_"),
  metadata: z.object({ stotinkaId: z.string() }),
});

/** The metadata of a Vendure payment, whose `transactionId` is the charge's id. */
export function bookedMetadata({ id, account, operations }: Payment, chargeId: string): OrderPayment["metadata"] {
  const { gatewayReference, instalments } = operations.find((operation) => operation.id === chargeId) ?? {};
  // Vendure shows `public` to the shopper, whose receipt must name the instalments.
  const receipt = instalments ? { public: { instalments } } : {};
  return { stotinkaId: id, account, gatewayReference: gatewayReference ?? "", ...receipt };
}

export function ledgerIdOf(booked: OrderPayment): string | undefined {
  return bookedSchema.safeParse(booked).data?.metadata.stotinkaId;
}

export function accountOf({ handler }: PaymentMethod): string | undefined {
  return handler.code === CODE ? handler.args.find(({ name }) => name === "account")?.value : undefined;
}

export function amountDue(order: Order, payments: OrderPayment[] = order.payments): number {
  return order.totalWithTax - totalCoveredByPayments(new Order({ payments }));
}

/** A reference is paid once, so each payment on the order opens a new one: CODE, CODE/2, CODE/3. */
function referenceAfter({ code }: Order, paid: number): string {
  return paid === 0 ? code : `${code}/${paid + 1}`;
}

function timesPaid(order: Order): number {
  return order.payments.filter((booked) => ledgerIdOf(booked) !== undefined).length;
}

export function nextReference(order: Order): string {
  return referenceAfter(order, timesPaid(order));
}

export function referencesOf(order: Order): string[] {
  return Array.from({ length: timesPaid(order) + 1 }, (_, paid) => referenceAfter(order, paid));
}

/** Oldest first. An order can be paid through each channel that it is in. */
export async function ledgerPaymentsOf({ payments }: Host, order: Order): Promise<Payment[]> {
  const found: Payment[] = [];
  for (const reference of referencesOf(order)) {
    for (const channel of order.channels) {
      found.push(...(await payments.find({ scope: String(channel.id), reference })));
    }
  }
  return found.sort((one, other) => one.createdAt.getTime() - other.createdAt.getTime());
}
