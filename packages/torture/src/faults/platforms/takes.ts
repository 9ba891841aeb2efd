import type { Payment } from "@stotinka/core";
import type { Take } from "../../checks/index.ts";

/** Medusa and Shopify can show a loan that was withdrawn only as a refund, where the ledger has a sale less its void. */
export function withoutWithdrawals(take: Take, payments: readonly Payment[]): Take {
  const operations = payments.filter(({ capture }) => capture === "automatic").flatMap((each) => each.operations);
  const withdrawn = operations
    .filter(({ parentId, kind, state }) => parentId === take.charge && kind === "void" && state === "succeeded")
    .reduce((sum, { amount }) => sum + amount, 0);
  return { ...take, captured: take.captured - withdrawn, refunded: take.refunded - withdrawn };
}
