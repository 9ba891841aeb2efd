import { StotinkaError } from "../base/errors.ts";

/** Whether the core has said no. An outage of the ledger is no answer, and nor is anybody else's error. */
export function isRefusal(error: unknown): error is StotinkaError {
  return error instanceof StotinkaError && error.code !== "ledger_unavailable";
}
