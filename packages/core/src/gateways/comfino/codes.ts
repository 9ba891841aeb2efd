/** Where an application stands. "paying_out" follows a grant, but Comfino's own plugins take it for none. */
export type ComfinoPhase =
  "filling" | "deciding" | "granted" | "paying_out" | "paid_out" | "rejected" | "cancelled" | "unknown";

const PHASES: ReadonlyMap<string, ComfinoPhase> = new Map([
  ["CREATED", "filling"],
  ["WAITING_FOR_FILLING", "filling"],
  ["WAITING_FOR_CONFIRMATION", "deciding"],
  ["PRE_ACCEPTED", "deciding"],
  ["ACCEPTED", "granted"],
  ["WAITING_FOR_PAYMENT", "paying_out"],
  ["PAID", "paid_out"],
  ["REJECTED", "rejected"],
  ["CANCELLED", "cancelled"],
  ["CANCELLED_BY_SHOP", "cancelled"],
  ["RESIGN", "cancelled"],
]);

export interface ComfinoStatus {
  /** As Comfino wrote it, also when it is new to this client. */
  readonly status: string;
  readonly phase: ComfinoPhase;
}

export function phaseOf(status: string): ComfinoPhase {
  return PHASES.get(status) ?? "unknown";
}

export const PRODUCT_TYPES: ReadonlySet<string> = new Set([
  "INSTALLMENTS_ZERO_PERCENT",
  "CONVENIENT_INSTALLMENTS",
  "PAY_LATER",
  "COMPANY_INSTALLMENTS",
  "COMPANY_BNPL",
  "RENEWABLE_LIMIT",
  "BLIK",
  "LEASING",
  "PAY_IN_PARTS",
  "INSTANT_PAYMENTS",
]);

export const WIDGET_TYPES: ReadonlySet<string> = new Set(["standard", "classic"]);
