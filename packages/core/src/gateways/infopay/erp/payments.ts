import { z } from "zod";
import { StotinkaError } from "../../../base/errors.ts";
import { ibanSchema } from "../../../base/iban.ts";
import { formatMoney } from "../../../base/money.ts";
import { addressSchema, amountSchema, parse } from "../../../base/parse.ts";
import { type Connection, perform } from "../connection.ts";
import { optionalText, requiredText } from "../reply-fields.ts";
import { type InfopayPaymentId, PAYMENT_PATHS } from "./payment-status.ts";
import { CURRENCY, type InfopayTransfer, transferSchema, wireTransfer } from "./transfer.ts";

export interface InfopayPayment extends InfopayTransfer {
  /** Your own account, which pays. */
  readonly debtorIban: string;
}

export interface InfopayBulkPayment {
  /** Your own account, which pays. */
  readonly debtorIban: string;
  /** Up to 250. A batch of one goes as a single payment. */
  readonly transfers: readonly InfopayTransfer[];
  /** A control sum in euro cents. Nothing is sent if the transfers add up to another. */
  readonly expectedTotal?: number | undefined;
}

/** Initiated only: no money moves until a person approves it. */
export interface InfopayCreatedPayment extends InfopayPaymentId {
  /** The bank's page for that approval. Null if Infopay gave none that is safe to open. */
  readonly approvalUrl: string | null;
  /** Infopay's first word on it. Its values are unknown, so decide by `paymentStatus`. */
  readonly status: string | null;
  readonly referenceId: string | null;
}

const paymentSchema = transferSchema.extend({ debtorIban: ibanSchema });

const bulkSchema = z.strictObject({
  debtorIban: ibanSchema,
  transfers: z.array(transferSchema).min(1, "must not be empty").max(250, "must have at most 250; split the batch"),
  expectedTotal: amountSchema.optional(),
});

// Only the id is needed to follow a payment, so nothing else in the reply may cost it.
const replySchema = z.object({
  PaymentId: requiredText,
  TransactionStatus: optionalText,
  ReferencePaymentId: optionalText,
  Links: z.object({ ScaRedirect: addressSchema }).nullable().catch(null),
});

async function initiate(
  connection: Connection,
  debtorIban: string,
  transfers: readonly InfopayTransfer[],
): Promise<InfopayCreatedPayment> {
  const entries = transfers.map(wireTransfer);
  const kind = entries.length === 1 ? "single" : "bulk";
  const reply = await perform(connection, {
    purpose: `create a ${kind} payment`,
    ifUnknown: "Do not send it again before you have looked for it in Infopay and on the statement.",
    method: "POST",
    target: `${PAYMENT_PATHS[kind]}/sepa-credit-transfers`,
    body: {
      // The misspelling is Infopay's.
      DebitorAccount: { IBAN: debtorIban },
      ...(kind === "single" ? { Payment: entries[0] } : { Payments: entries }),
    },
    reply: replySchema,
  });
  return {
    id: reply.PaymentId,
    kind,
    approvalUrl: reply.Links?.ScaRedirect ?? null,
    status: reply.TransactionStatus,
    referenceId: reply.ReferencePaymentId,
  };
}

export async function createPayment(connection: Connection, input: unknown): Promise<InfopayCreatedPayment> {
  const { debtorIban, ...transfer } = parse(paymentSchema, input, "invalid_input", "payment");
  return initiate(connection, debtorIban, [transfer]);
}

export async function createBulkPayment(connection: Connection, input: unknown): Promise<InfopayCreatedPayment> {
  const { debtorIban, transfers, expectedTotal } = parse(bulkSchema, input, "invalid_input", "bulk");
  const total = transfers.reduce((sum, { amount }) => sum + amount, 0);
  if (expectedTotal !== undefined && total !== expectedTotal) {
    throw new StotinkaError(
      "invalid_input",
      `bulk.transfers add up to ${formatMoney(total, CURRENCY)}, but expectedTotal is ${formatMoney(expectedTotal, CURRENCY)}. Look for a missing or doubled transfer.`,
    );
  }
  return initiate(connection, debtorIban, transfers);
}
