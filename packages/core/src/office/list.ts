import { listPayments, loadListed } from "../ledger/listing.ts";
import type { Filters, Page, Paging, PaymentSummary } from "./browser/views.ts";
import { readPage, readSelection } from "./selection.ts";
import { ordersOf, summaryOf } from "./summary.ts";
import type { Visit } from "./visit.ts";

export async function list(visit: Visit, query: Filters & Paging = {}): Promise<Page<PaymentSummary>> {
  const { ledger } = visit.engine;
  const selection = await readSelection(visit, query);
  const { items, next } = await readPage(query, (page) => ledger.run((each) => listPayments(each, selection, page)));
  const ids = items.map(({ id }) => id);
  const payments = await ledger.run((connection) => loadListed(connection, ids));
  const orders = await ordersOf(visit, payments);
  return { items: payments.map((payment) => summaryOf(visit, payment, orders)), next };
}
