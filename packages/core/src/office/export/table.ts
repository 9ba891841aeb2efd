import { setImmediate as nextTurn } from "node:timers/promises";
import { type Position, type Selection, listPayments, loadListed } from "../../ledger/listing.ts";
import { isAttempt } from "../../model/charges.ts";
import type { PaymentRecord } from "../../model/records.ts";
import { statusOf } from "../../model/status.ts";
import type { Labels } from "../browser/labels.ts";
import { type OrderLinks, currenciesOf, ordersOf, reviewFlags, totalsIn } from "../summary.ts";
import { ENVIRONMENTS, STATUSES } from "../texts/states.ts";
import type { Visit } from "../visit.ts";

export type Cell = string | { readonly amount: number; readonly currency: string } | { readonly time: number };
export type Row = readonly Cell[];

/** Each with its width in characters. */
export const COLUMNS = [
  ["date", 20],
  ["order", 18],
  ["reference", 24],
  ["description", 32],
  ["status", 16],
  ["currency", 10],
  ["amount", 12],
  ["held", 12],
  ["captured", 12],
  ["refunded", 14],
  ["chargedBack", 14],
  ["kept", 12],
  ["paidAt", 20],
  ["account", 12],
  ["gateway", 12],
  ["gatewayReference", 24],
  ["environment", 12],
  ["needsReview", 24],
  ["scope", 18],
  ["paymentId", 36],
] as const satisfies readonly (readonly [keyof Labels, number])[];

const BATCH = 500;

/** One row, and one more for each other currency that money came in, so that no cell mixes two. */
function rowsOf(visit: Visit, payment: PaymentRecord, orders: OrderLinks, now: number): Row[] {
  const { voice } = visit;
  const status = statusOf(payment, now);
  return currenciesOf(payment).map((currency) => {
    const totals = totalsIn(payment, currency);
    const money = (amount: number): Cell => ({ amount, currency });
    const charges = payment.operations.filter(
      (each) => isAttempt(each) && each.state === "succeeded" && each.currency === currency,
    );
    const paidAt = charges[0]?.settledAt ?? null;
    const cells: Record<(typeof COLUMNS)[number][0], Cell> = {
      date: { time: payment.createdAt },
      order: orders.get(payment.id)?.name ?? payment.reference,
      reference: payment.reference,
      description: payment.description,
      status: voice.badge(status, STATUSES[status]).text,
      currency,
      amount: money(currency === payment.currency ? payment.amount : 0),
      held: money(totals.held),
      captured: money(totals.captured),
      refunded: money(totals.refunded),
      chargedBack: money(totals.chargedBack),
      kept: money(totals.kept),
      paidAt: paidAt === null ? "" : { time: paidAt },
      account: payment.account,
      gateway: payment.gateway,
      gatewayReference: charges.flatMap(({ gatewayReference }) => gatewayReference ?? []).join(" / "),
      environment: voice.say(ENVIRONMENTS[payment.environment]),
      needsReview: reviewFlags(visit, payment)
        .map(({ text }) => text)
        .join(" / "),
      scope: payment.scope,
      paymentId: payment.id,
    };
    return COLUMNS.map(([name]) => cells[name]);
  });
}

/** Scope after scope, newest first. No connection is held between batches, however slowly they are read. */
export async function* batchesOf(visit: Visit, selection: Selection): AsyncGenerator<Row[]> {
  const { ledger } = visit.engine;
  for (const scope of selection.scopes) {
    let after: Position | undefined;
    do {
      const page = { after, limit: BATCH };
      const found = await ledger.run((connection) => listPayments(connection, { ...selection, scopes: [scope] }, page));
      const ids = found.map(({ id }) => id);
      const payments = await ledger.run((connection) => loadListed(connection, ids));
      const orders = await ordersOf(visit, payments);
      yield payments.flatMap((payment) => rowsOf(visit, payment, orders, selection.now));
      after = found[BATCH - 1];
      // SQLite answers without waiting, so nothing else would let a shopper's request in.
      await nextTurn();
    } while (after !== undefined);
  }
}
