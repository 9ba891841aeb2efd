import { StotinkaError } from "@stotinka/core";
import { dayOf } from "@stotinka/core/internal";

// A day is text such as "2027-01-15", by the calendar of Bulgaria, where the banks book.

export function today(): string {
  return dayOf(Date.now());
}

export function requireOrder(from: string | undefined, to: string | undefined): void {
  if (from === undefined || to === undefined || from <= to) return;
  throw new StotinkaError("invalid_input", `the first day, ${from}, is after the last, ${to}. Check --from and --to.`);
}
