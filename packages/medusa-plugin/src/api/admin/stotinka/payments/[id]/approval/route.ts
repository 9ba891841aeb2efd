import type { MedusaRequest, MedusaResponse } from "@medusajs/framework/http";
import { asRefusal, refusal, stotinka } from "../../../../../../stotinka.ts";

/** Takes an admin to the bank, to approve a refund. Medusa logs error messages, so they name this route instead. */
export async function GET({ params }: MedusaRequest, response: MedusaResponse): Promise<void> {
  const payments = await stotinka().payments();
  const { operations } = await payments.get(params.id ?? "").catch(asRefusal);
  const url = operations.find(({ state, approvalUrl }) => state === "pending" && approvalUrl !== null)?.approvalUrl;
  if (url == null) throw refusal("Nothing of this payment is waiting for approval.");
  response.set("cache-control", "no-store").redirect(303, url);
}
