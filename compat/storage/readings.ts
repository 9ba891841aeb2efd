import type { Payments } from "@stotinka/core";
import { z } from "zod";

export const readingSchema = z.looseObject({ id: z.string(), scope: z.string(), reference: z.string() });

/** What a program could read of a payment, as JSON: itself, and the length and the end of its journal. */
export async function readingOf(payments: Payments, id: string): Promise<z.output<typeof readingSchema>> {
  const [payment, messages] = [await payments.get(id), await payments.messages(id)];
  const journal = { length: messages.length, last: messages.at(-1) };
  const reading = { ...payment, payUrl: new URL(payment.payUrl).pathname, journal };
  return readingSchema.parse(JSON.parse(JSON.stringify(reading)));
}
