import { loadListed } from "../ledger/listing.ts";
import { countOpenReviews, listOpenReviews } from "../ledger/open-reviews.ts";
import { byId } from "../model/operations.ts";
import type { ReviewRecord } from "../model/records.ts";
import { formsOf } from "./action-forms.ts";
import type { Page, Paging, ReviewCase, ReviewCount, ReviewView } from "./browser/views.ts";
import { type Situation, reviewMoves, subjectOf } from "./moves.ts";
import { readPage } from "./selection.ts";
import { ordersOf, summaryOf } from "./summary.ts";
import { REVIEW_COUNTS, reviewWording } from "./texts/reviews.ts";
import { type Visit, gatewayOf, scopesOf } from "./visit.ts";

export function reviewView(visit: Visit, situation: Situation, review: ReviewRecord): ReviewView {
  const { voice } = visit;
  const { id, code, closedAt, closedBy, note } = review;
  const { title, explanation, advice } = reviewWording(code);
  const subject = subjectOf(situation.payment, review);
  return {
    id,
    code,
    title: voice.say(title),
    explanation: voice.say(explanation),
    advice: voice.say(advice),
    details: review.message,
    amount: subject === undefined ? null : voice.money(subject),
    gatewayReference: subject?.gatewayReference ?? null,
    openedAt: voice.moment(review.openedAt),
    closed: closedAt === null ? null : { at: voice.moment(closedAt), by: closedBy, note },
    actions: formsOf(visit, situation.payment, reviewMoves(situation, review)),
  };
}

export async function countReviews(visit: Visit): Promise<ReviewCount> {
  const scopes = await scopesOf(visit);
  const count = await visit.engine.ledger.run((connection) => countOpenReviews(connection, scopes));
  const wording = [REVIEW_COUNTS.none, REVIEW_COUNTS.one][count] ?? REVIEW_COUNTS.many;
  return { count, text: visit.voice.say(wording, { count }) };
}

export async function listReviews(visit: Visit, query: Paging = {}): Promise<Page<ReviewCase>> {
  const { ledger, now } = visit.engine;
  const scopes = await scopesOf(visit);
  const { items, next } = await readPage(query, (page) => ledger.run((each) => listOpenReviews(each, scopes, page)));
  const ids = [...new Set(items.map(({ paymentId }) => paymentId))];
  const payments = await ledger.run((connection) => loadListed(connection, ids));
  const orders = await ordersOf(visit, payments);
  const cases = items.map(async ({ id, paymentId }): Promise<ReviewCase> => {
    const payment = byId(payments, paymentId);
    const situation = { payment, gateway: await gatewayOf(visit, payment), now: now() };
    return { ...reviewView(visit, situation, byId(payment.reviews, id)), payment: summaryOf(visit, payment, orders) };
  });
  return { items: await Promise.all(cases), next };
}
