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

/** The tax of delivery is given only where all its lines have one rate. */
function deliveryOf(lines: readonly Line[]): Omit<ComfinoCart, "products" | "totalAmount"> {
  const [first] = lines;
  if (first === undefined) return {};
  const cost = lines.reduce((sum, { amount }) => sum + amount, 0);
  const rate = lines.every(({ vatRate }) => vatRate === first.vatRate) ? first.vatRate : undefined;
  const { netPrice, vatRate, vatAmount } = itemOf(first.name, 1, cost, rate);
  return {
    deliveryCost: cost,
    deliveryNetCost: netPrice,
    deliveryCostVatRate: vatRate,
    deliveryCostVatAmount: vatAmount,
  };
}

/** Negative lines are left out: the client gives Comfino what the rest exceeds the total by as its one discount line. */
export function cartOf({
  lines,
  description,
  amount,
}: Pick<GatewayPayment, "lines" | "description" | "amount">): ComfinoCart {
  const charged = lines?.filter((line) => line.amount > 0) ?? [];
  const goods = charged.filter(({ delivery }) => delivery !== true);
  if (goods.length === 0) return { products: itemsOf({ name: description, quantity: 1, amount }), totalAmount: amount };
  const delivery = deliveryOf(charged.filter((line) => line.delivery === true));
  return { products: goods.flatMap(itemsOf), totalAmount: amount, ...delivery };
}
