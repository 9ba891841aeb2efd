import { DAY, HOUR, MINUTE, SECOND } from "@stotinka/core/internal";
import type { App } from "./app.ts";
import { reseal } from "./database/reseal.ts";
import { dueFollowUps } from "./follow-ups/carry-out.ts";
import { forgetExpired } from "./privacy/erasure.ts";
import { dueReports } from "./reports/deliver.ts";
import { dueTransfers } from "./sessions/pending.ts";
import { dueRefreshes } from "./shopify/tokens.ts";
import type { Job } from "./worker.ts";

export const FOLLOW_UPS: string = "follow-ups";

/** For work that finds for itself what is due. */
function whole(work: () => unknown): Job["due"] {
  return () => Promise.resolve([(): Promise<unknown> => Promise.resolve().then(work)]);
}

/** All that an instance does in the background. */
export function jobsOf(app: App, checkAuthorities: () => void): Job[] {
  return [
    { name: FOLLOW_UPS, everyMs: SECOND, due: dueFollowUps.bind(null, app) },
    { name: "transfers", everyMs: 10 * SECOND, due: dueTransfers.bind(null, app) },
    { name: "ledger", everyMs: 2 * SECOND, due: whole(app.payments.reconcile) },
    { name: "reports", everyMs: SECOND, due: dueReports.bind(null, app) },
    { name: "tokens", everyMs: 10 * MINUTE, due: dueRefreshes.bind(null, app) },
    { name: "erasure", everyMs: MINUTE, due: whole(() => forgetExpired(app)) },
    { name: "keys", everyMs: HOUR, due: whole(() => reseal(app)) },
    { name: "certificates", everyMs: DAY, due: whole(checkAuthorities) },
  ];
}
