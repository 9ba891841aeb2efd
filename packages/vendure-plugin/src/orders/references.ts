import type { Payment } from "@stotinka/core";
import type { Order } from "@vendure/core";
import type { Host } from "../host.ts";
import { ledgerIdOf } from "./booked.ts";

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
