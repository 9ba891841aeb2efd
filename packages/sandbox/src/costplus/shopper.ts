import { Refusal } from "../refusal.ts";
import type { Method, Order } from "./orders.ts";
import type { Platform } from "./platform.ts";

const APPROVED_CARD = "4111111111111111";
export const DECLINED_CARD = "4111111111111105";

/** Cost+'s published test cards. */
export const CARDS: ReadonlyMap<string, { readonly label: string; readonly refusal?: string }> = new Map([
  [APPROVED_CARD, { label: "Approved" }],
  ["4462030000000000", { label: "Approved" }],
  ["5544330000000037", { label: "Approved" }],
  [DECLINED_CARD, { label: "Do not honour", refusal: "Your bank declined the payment." }],
  ["4111111111111143", { label: "Stolen", refusal: "This card cannot be used." }],
  ["4111111111111151", { label: "Insufficient funds", refusal: "The card has insufficient funds." }],
]);

export interface CostplusPayOptions {
  /** By default the first that the page offers. */
  method?: Method | undefined;
  /** One of the test cards. */
  card?: string | undefined;
}

export function tryCard(platform: Platform, order: Order, { method, card = APPROVED_CARD }: CostplusPayOptions): void {
  const known = CARDS.get(card);
  if (known === undefined) throw new Refusal(400, "That is not one of the test cards");
  platform.attempt(order, method ?? order.preselected?.[0] ?? order.methods[0] ?? "credit-card", card, known.refusal);
}

/** Where the page sends the shopper. Only `return_url` is known to gain the order's id. */
export function wayBack({ id, status, returnUrl, failureUrl }: Order): string | undefined {
  if (status !== "completed" && failureUrl !== undefined) return failureUrl;
  if (returnUrl === undefined) return undefined;
  const url = new URL(returnUrl);
  url.searchParams.set("order_id", id);
  return url.href;
}
