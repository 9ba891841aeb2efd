import type { StartInput } from "@stotinka/core";
import { balancedLines } from "@stotinka/core/internal";
import type { Order, RequestContext, ShippingLine } from "@vendure/core";
import type { Host } from "../host.ts";
import { nearestMinorUnits } from "../money.ts";

function shippingName({ languageCode }: RequestContext, { shippingMethod }: Partial<ShippingLine>): string {
  const names = shippingMethod?.translations ?? [];
  return (names.find((name) => name.languageCode === languageCode) ?? names[0])?.name ?? "Shipping";
}

/** What `amount` pays for, with tax and after discounts. Nothing, if that is only a part of the order. */
export function linesOf(host: Host, ctx: RequestContext, order: Order, amount: number): StartInput["lines"] {
  const line = (
    name: string,
    quantity: number,
    price: number,
    { taxLines, taxRate }: Pick<ShippingLine, "taxLines" | "taxRate">,
  ): NonNullable<StartInput["lines"]>[number] => ({
    name,
    quantity,
    amount: nearestMinorUnits(host, price, order.currencyCode),
    vatRate: taxLines.length === 0 ? undefined : taxRate,
  });
  const lines = [
    ...order.lines.map((item) => line(item.productVariant.name, item.quantity, item.proratedLinePriceWithTax, item)),
    ...order.surcharges.map((extra) => line(extra.description, 1, extra.priceWithTax, extra)),
    // Free shipping often has no tax rate, for which an invoice would need a legal ground.
    ...order.shippingLines
      .filter(({ discountedPriceWithTax }) => discountedPriceWithTax !== 0)
      .map((shipping) => ({
        ...line(shippingName(ctx, shipping), 1, shipping.discountedPriceWithTax, shipping),
        delivery: true,
      })),
  ];
  return balancedLines(
    lines.filter(({ quantity }) => quantity > 0),
    amount,
  );
}
