import type { PaymentMethod } from "@vendure/core";

/** Of the handler and of the checker. */
export const CODE: string = "stotinka";

export function accountOf({ handler }: PaymentMethod): string | undefined {
  return handler.code === CODE ? handler.args.find(({ name }) => name === "account")?.value : undefined;
}
