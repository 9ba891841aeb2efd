import { z } from "zod";
import { parse } from "../../../base/parse.ts";
import { type Connection, perform } from "../connection.ts";
import { flag, requiredText } from "../reply-fields.ts";
import { idSchema } from "../request-fields.ts";
import type { InfopayStatusCode } from "../transfer-statuses.ts";
import { type CheckoutVerdict, checkoutVerdict } from "./results.ts";

/** It carries no amount, payer or reference: keep those with the id. */
export interface InfopayCheckoutStatus extends CheckoutVerdict {
  readonly request: InfopayStatusCode;
  /** Null until the shopper has begun a transfer. */
  readonly payment: InfopayStatusCode | null;
}

const codeSchema = z
  .object({ Code: requiredText, IsFinal: flag })
  .transform(({ Code, IsFinal }): InfopayStatusCode => ({ code: Code, final: IsFinal }));

const replySchema = z.object({
  status: z.object({ PaymentRequestStatus: codeSchema, PaymentStatus: codeSchema.nullish() }),
});

export async function readStatus(connection: Connection, id: unknown): Promise<InfopayCheckoutStatus> {
  const { status } = await perform(connection, {
    purpose: "read a payment request's status",
    method: "GET",
    target: `/v1/api/paymentRequests/${encodeURIComponent(parse(idSchema, id, "invalid_input", "id"))}/status`,
    reply: replySchema,
  });
  const { PaymentRequestStatus: request, PaymentStatus: payment = null } = status;
  return { ...checkoutVerdict(request, payment), request, payment };
}
