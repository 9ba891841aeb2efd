import { z } from "zod";
import { parse } from "../../../base/parse.ts";
import { type Connection, perform } from "../connection.ts";
import { flag, optionalText } from "../reply-fields.ts";
import { idSchema } from "../request-fields.ts";
import { type InfopayStatusCode, type InfopayTransferResult, transferResult } from "../transfer-statuses.ts";

/** Store both: each kind has ids of its own. */
export interface InfopayPaymentId {
  readonly id: string;
  readonly kind: "single" | "bulk";
}

export interface InfopayPaymentStatus {
  /** For a bulk payment it covers the whole; after "review", the statement shows which transfers went. */
  readonly result: InfopayTransferResult;
  /** Whether to stop asking. */
  readonly final: boolean;
  /** "New", "Sent", "Locked" or "Closed". It says nothing about success. */
  readonly state: string | null;
  /** Null until the bank has given one. */
  readonly payment: InfopayStatusCode | null;
}

export const PAYMENT_PATHS: Readonly<Record<InfopayPaymentId["kind"], string>> = {
  single: "/api/payments",
  bulk: "/api/bulk-payments",
};

const paymentIdSchema = z.object({ id: idSchema, kind: z.enum(["single", "bulk"]) });

const replySchema = z.object({
  TransactionState: optionalText,
  TransactionStatus: z.object({ Status: optionalText, IsFinal: flag }).nullish(),
});

export async function readPaymentStatus(connection: Connection, input: unknown): Promise<InfopayPaymentStatus> {
  const { id, kind } = parse(paymentIdSchema, input, "invalid_input", "payment");
  const { TransactionState: state, TransactionStatus: status } = await perform(connection, {
    purpose: "read a payment's status",
    method: "GET",
    target: `${PAYMENT_PATHS[kind]}/${encodeURIComponent(id)}/status`,
    reply: replySchema,
  });
  if (status == null) return { result: "processing", final: false, state, payment: null };
  const payment = { code: status.Status ?? "", final: status.IsFinal };
  return { result: transferResult(payment), final: payment.final, state, payment };
}
