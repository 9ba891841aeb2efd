import type { Payment } from "@stotinka/core";
import type { Order, Payment as OrderPayment, Refund } from "@vendure/core";
import { z } from "zod";

// How a payment in Vendure points at its charge in the ledger.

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

/** The order's payment that stands for a charge. */
export function bookedFor(order: Order | undefined, chargeId: string): OrderPayment | undefined {
  return order?.payments.find(({ transactionId }) => transactionId === chargeId);
}

/** From Vendure 3.8 a refund can have another destination, such as store credit. Whoever offers that pays it out. */
export function goesElsewhere(refund: Refund): boolean {
  return "destination" in refund && Boolean(refund.destination);
}
