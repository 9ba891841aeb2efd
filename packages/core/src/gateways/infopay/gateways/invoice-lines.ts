import { StotinkaError } from "../../../base/errors.ts";
import { clip } from "../../../base/text.ts";
import type { GatewayPayment } from "../../../model/gateway.ts";
import type { Line } from "../../../model/records.ts";
import type { InfopayInvoiceLine } from "../erp/invoices/draft.ts";
import { priceLine } from "../erp/invoices/totals.ts";
import type { InvoiceSettings } from "./options.ts";

const UNITS = { bg: "бр.", en: "pcs" } as const;

/** Infopay takes no negative line, so a discount is shared out by amount: over the lines of its rate, if it has one. */
function withDiscount(lines: readonly Line[], discount: Line, defaultRate: number | undefined): Line[] {
  const weightOf = ({ amount, vatRate = defaultRate }: Line): number =>
    discount.vatRate === undefined || discount.vatRate === vatRate ? amount : 0;
  let weightLeft = lines.reduce((sum, line) => sum + weightOf(line), 0);
  let left = -discount.amount;
  if (left > weightLeft) {
    throw new StotinkaError("invalid_input", "a discount in `lines` is larger than the lines that it applies to.");
  }
  return lines.map((line) => {
    const weight = weightOf(line);
    const share = weight === 0 ? 0 : Number((BigInt(left) * BigInt(weight)) / BigInt(weightLeft));
    left -= share;
    weightLeft -= weight;
    return { ...line, amount: line.amount - share };
  });
}

/** A payment's lines with prices that include VAT, or one line for the whole if it has none. */
export function invoiceLines(payment: GatewayPayment, settings: InvoiceSettings): InfopayInvoiceLine[] {
  const { description, amount: total, locale } = payment;
  const given: readonly Line[] = payment.lines?.length
    ? payment.lines
    : [{ name: description, quantity: 1, amount: total }];
  const goods = given.filter(({ amount }) => amount >= 0);
  const discounted = given
    .filter(({ amount }) => amount < 0)
    .reduce((lines, discount) => withDiscount(lines, discount, settings.vatRate), goods);

  return discounted.map(({ name, quantity, amount, vatRate = settings.vatRate }) => {
    const vat = settings.noVatReason === undefined && {
      vatRate,
      zeroVatReason: vatRate === 0 ? settings.zeroVatReason : undefined,
    };
    const shared = { unit: UNITS[locale], ...vat };
    const title = name === "" ? description : name;
    const byUnit = { ...shared, name: clip(title, 200), quantity, unitPrice: Math.round(amount / quantity) };
    if (quantity === 1 || (Number(quantity.toFixed(4)) === quantity && priceLine(byUnit, true).gross === amount)) {
      return byUnit;
    }
    // A rounded unit price would miss the line's amount by more with each unit.
    return { ...shared, name: clip(`${quantity} × ${title}`, 200), quantity: 1, unitPrice: amount };
  });
}
