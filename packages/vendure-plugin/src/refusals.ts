import { isRefusal } from "@stotinka/core/internal";
import { IllegalOperationError } from "@vendure/core";

/** Why the core said no. An outage is no answer, and is thrown on with every other error. */
export function refusalOf(error: unknown): string {
  if (isRefusal(error)) return error.message;
  throw error;
}

/** Shows the core's refusal to the admin as one of Vendure's own, which is not logged as a fault. */
export function explainingRefusals<Result>(work: () => Promise<Result>): Promise<Result> {
  return work().catch((error: unknown) => {
    throw new IllegalOperationError(refusalOf(error));
  });
}
