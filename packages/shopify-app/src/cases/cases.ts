import type { App } from "../app.ts";
import { approvalCases } from "./approvals.ts";
import type { Case, CaseSort } from "./case.ts";
import { dataRequestCases } from "./data-requests.ts";
import { elsewhereCases } from "./elsewhere.ts";
import { reportCases } from "./reports.ts";

const SORTS: readonly CaseSort[] = [approvalCases, elsewhereCases, reportCases, dataRequestCases];

export async function openCases(app: App, shop: string): Promise<Case[]> {
  return (await Promise.all(SORTS.map((sort) => sort.open(app, shop)))).flat();
}

/** Open and closed. */
export async function casesOfSession(app: App, shop: string, sessionId: string): Promise<Case[]> {
  return (await Promise.all(SORTS.flatMap((sort) => sort.ofSession?.(app, shop, sessionId) ?? []))).flat();
}

export async function countCases(app: App, shop: string): Promise<number> {
  return (await Promise.all(SORTS.map((sort) => sort.count(app, shop)))).reduce((sum, count) => sum + count);
}

/** Gives whether it was open, and one that a person may close. */
export async function closeCase(app: App, shop: string, caseId: string, note: string): Promise<boolean> {
  const [, prefix = "", id = ""] = /^(\w+):([!-~]+)$/.exec(caseId) ?? [];
  const results = await Promise.all(SORTS.flatMap((sort) => sort.close?.(app, { shop, prefix, id, note }) ?? []));
  const isClosed = results.some(({ numUpdatedRows }) => numUpdatedRows > 0n);
  if (isClosed) app.log.info("A case was closed.", { shop, case: caseId });
  return isClosed;
}
