import { MINUTE } from "@stotinka/core/internal";
import type { App } from "../app.ts";
import type { ReportRow, SessionRow } from "../database/tables.ts";
import type { Answer } from "../shopify/answers.ts";
import { mutate } from "../shopify/mutate.ts";
import { FINAL, PENDING } from "../shopify/mutations.ts";
import type { Piece } from "../worker.ts";
import { type Decision, type ReportKey, decide, keyOf } from "./reports.ts";
import { afterFailure } from "./schedule.ts";

/** Longer than a mutation can take, with a refresh of the token and a second try. */
const LEASE_MS = 2 * MINUTE;

const OPPOSITE_STATE = { resolve: "REJECTED", reject: "RESOLVED", pending: "REJECTED" } as const;

async function send(app: App, { shop, kind, verdict, variables }: ReportRow): Promise<Answer> {
  const answer = await mutate(app, shop, verdict === "pending" ? PENDING : FINAL[kind][verdict], JSON.parse(variables));
  if (answer.type !== "accepted" || answer.state !== OPPOSITE_STATE[verdict]) return answer;
  return { type: "refused", problem: `The session is ${answer.state}.` };
}

function afterAnswer(
  report: ReportRow,
  answer: Answer,
  now: number,
): Partial<ReportRow> & Pick<ReportRow, "state" | "dueAt"> {
  const tries = report.tries + 1;
  if (answer.type === "accepted") {
    return {
      tries,
      state: "accepted",
      problem: null,
      dueAt: null,
      redirectUrl: answer.redirectUrl ?? report.redirectUrl,
    };
  }
  if (answer.type === "refused") return { tries, state: "refused", problem: answer.problem, dueAt: null };
  const { state, waitMs } = afterFailure(tries, answer.type === "barred");
  return { tries, state, problem: answer.problem, dueAt: now + waitMs };
}

/** Sends a report once, if it is due and nobody else is at it. */
export async function deliver(app: App, key: ReportKey): Promise<void> {
  const now = app.now();
  const row = app.db.updateTable("stotinka_shopify_reports").where((each) => each.and(keyOf(key)));
  const report = await row
    .set({ dueAt: now + LEASE_MS })
    .where("dueAt", "<=", now)
    .returningAll()
    .executeTakeFirst();
  if (report === undefined) return;
  // A holder whose lease ran out, or whose "pending" has been replaced, writes nothing.
  const held = row.where("dueAt", "=", report.dueAt).where("verdict", "=", report.verdict);
  const { shop, kind, id, verdict, paymentId } = report;

  const isAnswered = report.state === "accepted" || report.state === "refused";
  const next = isAnswered
    ? { state: report.state, dueAt: null }
    : afterAnswer(report, await send(app, report), app.now());
  const level = next.state === "accepted" ? "info" : next.state === "due" ? "warn" : "error";
  app.log[level](`A report to Shopify is ${next.state}.`, { shop, kind, session: id, verdict });

  const changesReview =
    next.state === "refused" || isAnswered || (next.state === "stuck") !== (report.state === "stuck");
  if (kind === "payment" && verdict === "resolve" && paymentId !== null && changesReview) {
    // It stays due until `onChange` is sure to run, so that a crash here cannot lose the review.
    await held.set({ ...next, dueAt: report.dueAt }).execute();
    await app.payments.recheck(paymentId);
  }
  await held.set(next).execute();
}

/** Gives a payment session its verdict. The first try is made at once, so that a shopper who is waiting finds the order. */
export async function reportPayment(
  app: App,
  { shop, id, reference }: SessionRow,
  decision: Omit<Decision, keyof ReportKey>,
): Promise<void> {
  const key = { shop, kind: "payment", id } as const;
  await decide(app, { ...key, reference, ...decision });
  await deliver(app, key);
}

export async function dueReports(app: App, limit: number): Promise<Piece[]> {
  const due = await app.db
    .selectFrom("stotinka_shopify_reports")
    .select(["shop", "kind", "id"])
    .where("dueAt", "<=", app.now())
    .orderBy("dueAt")
    .limit(limit)
    .execute();
  return due.map((key) => () => deliver(app, key));
}
