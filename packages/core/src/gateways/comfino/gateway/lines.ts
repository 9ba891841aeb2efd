import type { GatewayPayment } from "../../../model/gateway.ts";
import type { Line } from "../../../model/records.ts";
import type { ComfinoCart, ComfinoCartItem } from "../cart.ts";
import { plainText } from "./plain-text.ts";

/** "Goods", for a line whose name is nothing but markup. */
const UNNAMED = "Towar";

function itemOf(name: string, quantity: number, price: number, vatRate: number | undefined): ComfinoCartItem {
  // Comfino takes only whole rates.
  if (vatRate === undefined || !Number.isInteger(vatRate)) return { name, quantity, price };
  const divisor = BigInt(100 + vatRate);
  const netPrice = Number((BigInt(price) * 200n + divisor) / (2n * divisor));
  return { name, quantity, price, netPrice, vatRate, vatAmount: price - netPrice };
}

/** Comfino wants whole units at a whole price each. */
function itemsOf({ name, quantity, amount, vatRate }: Line): ComfinoCartItem[] {
  const shown = plainText(name) || UNNAMED;
  if (!Number.isInteger(quantity) || quantity > amount) return [itemOf(`${shown} × ${quantity}`, 1, amount, vatRate)];
  // So many units cost one minor unit more than the others.
  const dearer = amount % quantity;
  const price = (amount - dearer) / quantity;
  const items = [itemOf(shown, quantity - dearer, price, vatRate), itemOf(shown, dearer, price + 1, vatRate)];
  return items.filter((item) => item.quantity > 0);
}

/** Negative lines are left out: the client gives Comfino what the rest exceeds the total by as its one discount line. */
export function cartOf({
  lines,
  description,
  amount,
}: Pick<GatewayPayment, "lines" | "description" | "amount">): ComfinoCart {
  const charged = lines?.filter((line) => line.amount > 0) ?? [];
  const all = charged.length > 0 ? charged : [{ name: description, quantity: 1, amount }];
  return { products: all.flatMap(itemsOf), totalAmount: amount };
}
