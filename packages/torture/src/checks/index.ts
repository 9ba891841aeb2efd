import type { Evidence, Fault } from "./evidence.ts";
import { forwardAndDone } from "./forward-only.ts";
import { inLedgerOnce } from "./in-ledger.ts";
import { noNeedlessReview } from "./no-needless-review.ts";
import { onOneOrder } from "./on-order.ts";
import { withinLimits } from "./within-limits.ts";

export { type Gateways, readBooks } from "./books.ts";
export type * from "./evidence.ts";

const CHECKS = [
  ["in the ledger once", inLedgerOnce],
  ["on one order", onOneOrder],
  ["within limits", withinLimits],
  ["forward and done", forwardAndDone],
  ["no needless review", noNeedlessReview],
] as const;

export interface Violation extends Fault {
  readonly check: (typeof CHECKS)[number][0];
}

/** Runs the five checks. An empty list is a pass. */
export function check(evidence: Evidence): Violation[] {
  return CHECKS.flatMap(([name, find]) => find(evidence).map((fault) => ({ check: name, ...fault })));
}
