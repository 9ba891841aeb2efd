import { z } from "zod";
import { labelSchema, parse } from "../base/parse.ts";
import { type Message, readMessages } from "../ledger/journal.ts";
import { loadListed, paymentsOf } from "../ledger/listing.ts";
import { readNudges } from "../ledger/nudges.ts";
import { byId } from "../model/operations.ts";
import type { PaymentRecord } from "../model/records.ts";
import { formsOf } from "./action-forms.ts";
import type { Fact, MessageView, PaymentDetail } from "./browser/views.ts";
import { paymentMoves } from "./moves.ts";
import { reviewView } from "./reviews.ts";
import { MAX_REFERENCES } from "./selection.ts";
import { currenciesOf, ordersOf, summaryOf, totalsIn } from "./summary.ts";
import { FORM } from "./texts/actions.ts";
import { ENVIRONMENTS, HISTORY, OPERATIONS } from "./texts/states.ts";
import { timelineOf } from "./timeline.ts";
import { type Visit, gatewayOf, loadVisible, scopesOf } from "./visit.ts";
import type { Voice } from "./voice.ts";

const querySchema = z.object({ id: z.string().trim().pipe(labelSchema) });

/** Each change of a cart leaves a cancelled payment behind. Those that never had an attempt are cut off here. */
const MAX_UNTRIED = 5;

function totalsOf(voice: Voice, payment: PaymentRecord): PaymentDetail["totals"] {
  const moved = currenciesOf(payment).flatMap((currency) => {
    const totals = totalsIn(payment, currency);
    const someLeft = totals.kept !== totals.captured;
    return (["held", "captured", "refunded", "chargedBack", "kept"] as const)
      .filter((code) => (code === "kept" ? someLeft : totals[code] !== 0))
      .map((code) => ({ code, label: voice.labels[code], ...voice.money({ amount: totals[code], currency }) }));
  });
  return [{ code: "amount", label: voice.labels.amount, ...voice.money(payment) }, ...moved];
}

function factsOf(voice: Voice, payment: PaymentRecord): Fact[] {
  const { labels } = voice;
  const { id, reference, account, gateway, merchant, environment, invoice } = payment;
  return [
    { label: labels.reference, value: reference },
    { label: labels.account, value: account },
    { label: labels.gateway, value: `${gateway} ${merchant}` },
    { label: labels.environment, value: voice.say(ENVIRONMENTS[environment]) },
    ...(invoice?.state === "issued" ? [{ label: labels.invoice, value: String(invoice.number) }] : []),
    { label: labels.paymentId, value: id },
  ];
}

function messageView(voice: Voice, payment: PaymentRecord, message: Message, index: number): MessageView {
  const { direction, verified, operationId } = message;
  const wording = HISTORY[direction === "received" && !verified ? "unverified" : direction];
  return {
    id: `${operationId}:${index}`,
    at: voice.moment(message.at.getTime()),
    title: voice.say(wording, { operation: voice.say(OPERATIONS[byId(payment.operations, operationId).kind]) }),
    fields: Object.entries(message.fields).map(([label, value]) => ({ label, value })),
  };
}

export async function detailOf(visit: Visit, payment: PaymentRecord): Promise<PaymentDetail> {
  const { engine, voice, admin } = visit;
  const [gateway, orders, messages, nudges] = await Promise.all([
    gatewayOf(visit, payment),
    ordersOf(visit, [payment]),
    engine.ledger.run((connection) => readMessages(connection, payment.id)),
    engine.ledger.run((connection) => readNudges(connection, payment.id)),
  ]);
  const situation = { payment, gateway, now: engine.now() };
  const moves = paymentMoves(situation);
  const reviews = payment.reviews.map((review) => reviewView(visit, situation, review));
  return {
    ...summaryOf(visit, payment, orders),
    totals: totalsOf(voice, payment),
    facts: factsOf(voice, payment),
    timeline: timelineOf(visit, payment, nudges),
    reviews: reviews.filter(({ closed }) => closed === null),
    closedReviews: reviews.filter(({ closed }) => closed !== null),
    messages: messages
      // The journal is read later than the payment, and may know of a newer operation.
      .filter(({ operationId }) => payment.operations.some(({ id }) => id === operationId))
      .map((message, index) => messageView(voice, payment, message, index)),
    actions: formsOf(visit, payment, moves),
    notice: admin.strayOnly && moves.some((move) => "kind" in move) ? voice.say(FORM.elsewhere) : null,
  };
}

export async function detail(visit: Visit, query: unknown): Promise<PaymentDetail> {
  const { id } = parse(querySchema, query, "invalid_input", "detail");
  return detailOf(visit, (await loadVisible(visit, id)).payment);
}

export async function detailsOfOrder(visit: Visit, query: unknown): Promise<PaymentDetail[]> {
  const { id } = parse(querySchema, query, "invalid_input", "order");
  const references = ((await visit.admin.orders.referencesOf?.(id)) ?? [id]).slice(0, MAX_REFERENCES);
  const scopes = await scopesOf(visit);
  const payments = await visit.engine.ledger.run(async (connection) => {
    const ids = await Promise.all(scopes.map((scope) => paymentsOf(connection, scope, references)));
    return loadListed(connection, ids.flat());
  });
  const shown = payments
    .sort((one, other) => other.createdAt - one.createdAt || (one.id < other.id ? 1 : -1))
    .filter(({ operations }, index) => operations.length > 0 || index < MAX_UNTRIED);
  return Promise.all(shown.map((payment) => detailOf(visit, payment)));
}
