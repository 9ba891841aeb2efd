import { type Payments, StotinkaError } from "@stotinka/core";
import { type WithProvider, isOurs } from "./collection.ts";

/** Makes `onChange` due for the payments that these sessions or payments of Medusa's stand for. */
export async function recheckAll(payments: Payments, standIns: readonly WithProvider[]): Promise<void> {
  for (const { data } of standIns.filter(isOurs)) {
    await payments.recheck(String(data?.payment_id)).catch((error: unknown) => {
      // Another ledger's, such as one that the store had before.
      if (!(error instanceof StotinkaError) || error.code !== "not_found") throw error;
    });
  }
}
