import type { Payment } from "@stotinka/core";
import { DAY } from "@stotinka/core/internal";
import type { App } from "../app.ts";
import type { ReportRow, SessionRow } from "../database/tables.ts";

/** How long a session takes new attempts, and so how long its customer is kept. */
export const SESSION_LIFE_MS: number = DAY;

/** How long Shopify lets an order wait for its money. */
export const LONGEST_PENDING_MS: number = 3 * DAY;

export interface Session extends SessionRow {
  readonly report: ReportRow | undefined;
}

/** The payment sessions of one checkout, oldest first. */
export type Checkout = readonly Session[];

type Terms = Pick<Payment, "amount" | "currency" | "capture" | "environment">;

/** By reference, of which there must be at least one. */
export async function loadCheckouts(
  { db }: App,
  shop: string,
  references: readonly string[],
): Promise<ReadonlyMap<string, Checkout>> {
  const [sessions, reports] = await Promise.all([
    db
      .selectFrom("stotinka_shopify_sessions")
      .selectAll()
      .where("shop", "=", shop)
      .where("reference", "in", references)
      .orderBy("createdAt")
      .execute(),
    db
      .selectFrom("stotinka_shopify_reports")
      .selectAll()
      .where((row) => row.and({ shop, kind: "payment" }))
      .where("reference", "in", references)
      .execute(),
  ]);
  const checkouts = new Map<string, Checkout>();
  for (const session of sessions) {
    const report = reports.find(({ id }) => id === session.id);
    checkouts.set(session.reference, [...(checkouts.get(session.reference) ?? []), { ...session, report }]);
  }
  return checkouts;
}

export async function loadCheckout(app: App, shop: string, reference: string): Promise<Checkout> {
  return (await loadCheckouts(app, shop, [reference])).get(reference) ?? [];
}

function sameTerms(one: Terms, other: Terms): boolean {
  return (["amount", "currency", "capture", "environment"] as const).every((name) => one[name] === other[name]);
}

/** Whether these are the terms that Shopify asked for last. */
export function isCurrent(checkout: Checkout, terms: Terms): boolean {
  const newest = checkout.at(-1);
  return newest !== undefined && sameTerms(newest, terms);
}

/** The session whose order has a charge, or will once Shopify hears. */
export function paidSession(checkout: Checkout): Session | undefined {
  return checkout.find(({ report }) => report?.verdict === "resolve" && report.state !== "refused");
}

/** The session whose order waits for a transfer, or for a lender's decision. */
export function pendingSession(checkout: Checkout): Session | undefined {
  return checkout.find(({ report }) => report?.verdict === "pending");
}

/** The session by which a merchant knows the checkout. */
export function shownSession(checkout: Checkout): Session | undefined {
  return paidSession(checkout) ?? pendingSession(checkout) ?? checkout.findLast(({ openedAt }) => openedAt !== null);
}

/** Whether a session can still be given a verdict. A rejected order also closes the tabs that were open beside it. */
export function isUndecided(checkout: Checkout, session: Session): boolean {
  const closesIt = ({ report }: Session): boolean =>
    report?.verdict === "reject" && report.decidedAt >= session.createdAt;
  return session.report === undefined && !checkout.some(closesIt);
}

/** The session to report a payment on: the one from which its attempt was made, as far as that can be told. */
export function sessionFor(checkout: Checkout, payment: Payment, attemptedAt: number): Session | undefined {
  const pending = pendingSession(checkout);
  if (pending !== undefined) return sameTerms(pending, payment) ? pending : undefined;
  if (!isCurrent(checkout, payment)) return undefined;
  const opened = checkout
    .filter((session) => session.openedAt !== null && sameTerms(session, payment) && isUndecided(checkout, session))
    .toSorted((one, other) => Number(one.openedAt) - Number(other.openedAt));
  return opened.findLast(({ openedAt }) => Number(openedAt) <= attemptedAt) ?? opened.at(-1);
}
