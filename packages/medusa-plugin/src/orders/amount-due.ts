import type { BigNumberInput } from "@medusajs/framework/types";
import type { Payment } from "@stotinka/core";
import { formatMoney } from "@stotinka/core/internal";
import { toMinor } from "../money.ts";
import { readOne } from "../query.ts";
import { type Collection, standIn } from "./collection.ts";

interface Totals {
  readonly currency_code: string;
  readonly total: BigNumberInput;
  readonly summary?: { readonly pending_difference?: BigNumberInput };
}

/** Why the payment does not fit what is due right now, if it does not. Medusa itself compares no amounts. */
export async function describeMisfit(payment: Payment, collection: Collection): Promise<string | undefined> {
  const { cart, order, currency_code } = collection;
  const session = standIn(collection.payment_sessions, payment.id);
  const paid = `${formatMoney(payment.amount, payment.currency)} was paid`;
  const due: [what: string, amount: BigNumberInput, currency: string][] = [];

  if (order) {
    const live = await readOne<Totals>("order", order.id, ["currency_code", "total", "summary"]);
    const outstanding = toMinor(live?.summary?.pending_difference ?? 0, currency_code);
    if (outstanding < payment.amount) return `${paid}, but less than that is outstanding on the order.`;
  } else if (cart) {
    const live = await readOne<Totals>("cart", cart.id, ["currency_code", "total"]);
    if (live === undefined) return `${paid}, but the cart has been deleted.`;
    due.push(["cart", live.total, live.currency_code]);
  }
  due.push(["payment collection", collection.amount, currency_code]);
  if (session !== undefined) due.push(["payment session", session.amount, currency_code]);

  for (const [what, amount, code] of due) {
    const currency = code.toUpperCase();
    const minor = toMinor(amount, currency);
    if (minor === payment.amount && currency === payment.currency) continue;
    return `${paid}, but the ${what} now comes to ${formatMoney(minor, currency)}.`;
  }
  return undefined;
}
