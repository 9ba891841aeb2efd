import { toDecimal } from "../../../../base/money.ts";
import type { InfopayInvoice } from "./build.ts";
import type { PricedLine, Sums } from "./totals.ts";

// Sources disagree on four things, and all four are decided in this file: discriminators have no "@", the VAT kinds
// start in lower case, amounts are JSON numbers, and a group's rate is a plain number. A discriminator comes first.

/** All of Infopay's invoice currencies have two decimals. */
function major(amount: number): number {
  return Number(toDecimal(amount, "EUR"));
}

function wireSums({ net, vat, gross }: Sums, withVat: boolean): object {
  return { amount: major(net), ...(withVat && { vatAmount: major(vat), amountVATIncluded: major(gross) }) };
}

function wireRate({ vatRate, zeroVatReason }: PricedLine): object | undefined {
  if (vatRate === undefined) return undefined;
  if (vatRate === 0) return { vatRateType: "zeroVAT", reason: zeroVatReason };
  return { vatRateType: "nonZeroVAT", percentage: vatRate };
}

function wireContent({ totals, noVatReason, currency, alternativeCurrency: other }: InfopayInvoice): object {
  const withVat = noVatReason === undefined;
  const items = totals.lines.map((line) => ({
    name: line.name,
    description: line.description,
    measureUnit: line.unit,
    quantity: line.quantity,
    unitPrice: major(line.netUnitPrice),
    vatRate: wireRate(line),
    ...wireSums(line, withVat),
  }));
  const amountPayable = {
    ...wireSums(totals, withVat),
    ...(other !== undefined &&
      totals.alternative !== null && {
        amountAlternativeCurrency: {
          ...wireSums(totals.alternative, withVat),
          currency: other.currency,
          exchangeRate: { rate: other.rate, baseCurrency: currency, quoteCurrency: other.currency },
        },
      }),
  };
  if (!withVat) return { contentType: "contentWithoutVAT", items, reasonNoVAT: noVatReason, amountPayable };
  const amountsByVatGroup = totals.vatGroups.map((group) => ({ vatRate: group.vatRate, ...wireSums(group, true) }));
  return { contentType: "contentWithVAT", items, amountsByVatGroup, amountPayable };
}

function wireMethod({ paymentMethod: method, currency }: InfopayInvoice): object {
  if (method.type !== "bankTransfer") return { paymentType: method.type };
  return {
    paymentType: method.type,
    accounts: method.accounts.map((account) => ({ ...account, currency: account.currency ?? currency })),
    paymentOrderDetails: method.remittance,
  };
}

export function wireInvoice(invoice: InfopayInvoice): object {
  const { customer, notes, orderId, newVehicleDescription } = invoice;
  const { country, city, line1 } = customer.address;
  return {
    number: invoice.number,
    numberSeriesId: invoice.seriesId,
    invoiceDate: invoice.date,
    taxEventDate: invoice.taxEventDate ?? invoice.date,
    language: (invoice.locale ?? "bg").toUpperCase(),
    currency: invoice.currency,
    customer: {
      identificationNumber: customer.taxId,
      name: customer.name,
      address: { country, city, address: line1 },
      vatId: customer.vatId,
      email: customer.email,
    },
    content: wireContent(invoice),
    paymentDetails: { paymentMethod: wireMethod(invoice), dueDate: invoice.dueDate, notes: invoice.paymentNotes },
    additionalInformation:
      (notes ?? orderId ?? newVehicleDescription) === undefined ? undefined : { notes, orderId, newVehicleDescription },
  };
}
