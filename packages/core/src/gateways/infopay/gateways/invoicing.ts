import { dayOf } from "../../../base/days.ts";
import { StotinkaError } from "../../../base/errors.ts";
import { formatMoney } from "../../../base/money.ts";
import { clip } from "../../../base/text.ts";
import type { InvoiceCall, InvoiceDraft, InvoiceOutcome, Invoicing } from "../../../model/invoice.ts";
import { observed } from "../connection.ts";
import { buildInvoice, type InfopayInvoice } from "../erp/invoices/build.ts";
import { createInvoice } from "../erp/invoices/create.ts";
import type { Company } from "./company.ts";
import { invoiceLines } from "./invoice-lines.ts";
import type { InvoiceSettings } from "./options.ts";

function build(company: Company, settings: InvoiceSettings, draft: InvoiceDraft, number: number): InfopayInvoice {
  const { payment } = draft;
  const { name = "", taxId = settings.fallbackTaxId ?? "", address = {} } = payment.customer ?? {};
  const { country = "", city = "", line1 = "", line2 = "" } = address;
  const missing = Object.entries({ name, taxId, country, city, line1 }).filter(([, value]) => value === "");
  if (missing.length > 0) {
    const names = missing.map(([field]) => field).join(", ");
    throw new StotinkaError("invalid_input", `the customer lacks what an invoice needs: ${names}.`);
  }
  const { iban } = company;
  const invoice = buildInvoice({
    number,
    seriesId: settings.seriesId,
    date: dayOf(draft.datedAt),
    taxEventDate: dayOf(draft.paidAt),
    locale: payment.locale,
    currency: "EUR",
    customer: {
      taxId,
      name: clip(name, 100),
      address: { country, city: clip(city, 100), line1: clip(line2 === "" ? line1 : `${line1}, ${line2}`, 200) },
      vatId: /^BG\d{9,10}$/i.test(taxId) ? taxId : undefined,
    },
    lines: invoiceLines(payment, settings),
    pricesIncludeVat: true,
    noVatReason: settings.noVatReason,
    paymentMethod: { type: "bankTransfer", accounts: [{ bank: settings.bank ?? iban.slice(4, 8), iban }] },
    orderId: clip(payment.reference, 100),
  });
  if (invoice.totals.gross === payment.amount) return invoice;
  throw new StotinkaError(
    "invalid_input",
    `the invoice comes to ${formatMoney(invoice.totals.gross, "EUR")}, but ${formatMoney(payment.amount, "EUR")} was charged. ` +
      "Either the lines do not add up, or no net price gives a line's amount once Infopay has rounded its VAT.",
  );
}

async function issue(company: Company, settings: InvoiceSettings, call: InvoiceCall): Promise<InvoiceOutcome> {
  try {
    await createInvoice(observed(company, call.journal), build(company, settings, call, call.number));
    return { state: "issued" };
  } catch (error) {
    if (!(error instanceof StotinkaError) || error.code === "outcome_unknown") throw error;
    // Only a login fails with these: the invoice's own request would have failed with `outcome_unknown`.
    const unsent = ["gateway_unreachable", "invalid_reply", "login_refused"].includes(error.code);
    return { state: unsent ? "unsent" : "refused", cause: error.message };
  }
}

export function invoicingOf(company: Company, settings: InvoiceSettings): Invoicing {
  return {
    series: `infopay:${settings.seriesId.toLowerCase()}`,
    firstNumber: settings.firstNumber,
    check: (draft): void => void build(company, settings, draft, settings.firstNumber),
    issue: (call) => issue(company, settings, call),
  };
}
