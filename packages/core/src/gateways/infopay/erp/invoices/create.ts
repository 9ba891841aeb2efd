import { z } from "zod";
import { type Connection, perform } from "../../connection.ts";
import { optionalText, requiredText } from "../../reply-fields.ts";
import { buildInvoice } from "./build.ts";
import type { InfopayInvoiceDraft } from "./draft.ts";
import { wireInvoice } from "./wire.ts";

export interface InfopayCreatedInvoice {
  readonly id: string;
  /** As Infopay recorded it. */
  readonly number: string;
}

const replySchema = z.object({ invoiceId: requiredText, number: optionalText });

export async function createInvoice(
  connection: Connection,
  draft: InfopayInvoiceDraft,
): Promise<InfopayCreatedInvoice> {
  const invoice = buildInvoice(draft);
  const reply = await perform(connection, {
    purpose: "create an invoice",
    ifUnknown: `Look for invoice ${invoice.number} in Infopay's portal before sending it again, and never give it a new number.`,
    method: "POST",
    target: "/api/invoices",
    body: wireInvoice(invoice),
    reply: replySchema,
  });
  return { id: reply.invoiceId, number: reply.number ?? invoice.number };
}
