import { isDeepStrictEqual } from "node:util";
import { StotinkaError } from "../../../../base/errors.ts";
import { formatMoney } from "../../../../base/money.ts";
import { parse } from "../../../../base/parse.ts";
import type { InfopayInvoiceDraft } from "./draft.ts";
import { draftSchema } from "./schema.ts";
import { type InfopayInvoiceTotals, totalsOf } from "./totals.ts";

/** A checked draft with its totals. It is plain data, so it can be stored as JSON before it is sent. */
export interface InfopayInvoice extends InfopayInvoiceDraft {
  readonly number: string;
  readonly totals: InfopayInvoiceTotals;
}

function asStored(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value));
}

/** Checks a draft and works out its lines, VAT groups and totals in integers. Sends nothing. */
export function buildInvoice(input: InfopayInvoiceDraft): InfopayInvoice {
  const { totals: earlier, ...draft } = parse(draftSchema, input, "invalid_input", "invoice");
  const { expectedTotal, currency } = draft;
  const totals = totalsOf(draft);
  if (earlier !== undefined && !isDeepStrictEqual(asStored(earlier), asStored(totals))) {
    throw new StotinkaError(
      "invalid_input",
      "invoice.totals do not follow from its lines. Build it again without them.",
    );
  }
  if (expectedTotal !== undefined && totals.gross !== expectedTotal) {
    throw new StotinkaError(
      "invalid_input",
      `the invoice comes to ${formatMoney(totals.gross, currency)}, but expectedTotal is ${formatMoney(expectedTotal, currency)}. Infopay rounds each net price and each line: adjust a line, or issue it by hand.`,
    );
  }
  return { ...draft, totals };
}
