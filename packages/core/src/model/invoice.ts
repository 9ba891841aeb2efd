import { chargesOf, holdsMoney, isAttempt, keptCharge } from "./charges.ts";
import type { GatewayPayment, JournalEntry } from "./gateway.ts";
import type { PaymentRecord } from "./records.ts";

/** Issues one invoice for each paid payment, after the shop has taken the money. */
export interface Invoicing {
  /** Gateways that name the same series share its numbers. */
  readonly series: string;
  /** Where the series starts. Raising it skips ahead. */
  readonly firstNumber: number;
  /** Throws why this payment cannot be invoiced, before a number is used up. No I/O. */
  check(draft: InvoiceDraft): void;
  /** Sends the invoice once. A throw counts as "unknown". */
  issue(call: InvoiceCall): Promise<InvoiceOutcome>;
}

export interface InvoiceDraft {
  readonly payment: GatewayPayment;
  /** Epoch milliseconds. */
  readonly paidAt: number;
  readonly datedAt: number;
}

export interface InvoiceCall extends InvoiceDraft {
  readonly number: number;
  readonly journal: (message: JournalEntry) => void;
}

export type InvoiceOutcome =
  | { readonly state: "issued" }
  /** "unsent" is known to have made nothing, and is worth another try. */
  | { readonly state: "unsent" | "refused" | "unknown"; readonly cause: string };

/** The shop hears first, so that money which no order takes gets no invoice. */
export function isInvoiceDue(payment: PaymentRecord): boolean {
  const heard = payment.heardRevision >= payment.revision;
  return payment.invoice?.state === "waiting" && heard && keptCharge(payment) !== undefined;
}

/** Whether an invoice may yet be made out to the customer. */
export function awaitsInvoice(payment: PaymentRecord): boolean {
  const state = payment.invoice?.state;
  if (state !== "waiting") return state === "numbered" || state === "sent";
  return (
    payment.operations.some((operation) => isAttempt(operation) && operation.state === "pending") ||
    chargesOf(payment).some((charge) => holdsMoney(charge) && charge.amount === payment.amount)
  );
}
