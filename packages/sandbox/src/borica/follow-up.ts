import { DAY } from "../clock.ts";
import { formatAmount } from "./amount.ts";
import { isApproved, RC, resultOf, type Refusal, type Result } from "./codes.ts";
import type { FollowUpRequest } from "./request.ts";
import type { Transaction, Transactions } from "./transactions.ts";
import type { FollowUpKind, MoneyKind } from "./types.ts";

const DEADLINE = 30 * DAY;

const RULES: Record<FollowUpKind, { actsOn: readonly MoneyKind[]; partial: boolean; barredBy?: FollowUpKind }> = {
  capture: { actsOn: ["authorize"], partial: true, barredBy: "void" },
  void: { actsOn: ["authorize"], partial: false, barredBy: "capture" },
  refund: { actsOn: ["sale", "capture"], partial: true },
};

/**
 * Carries out a capture, release or refund. A request that is not refused uses up the one try, whatever its result.
 * `forced` is only asked once that is certain.
 */
export function followUp(
  request: FollowUpRequest,
  transactions: Transactions,
  now: Date,
  forced: () => Result | undefined,
): Transaction | Refusal {
  const { RRN, INT_REF } = request.fields;
  const related = transactions.under(request);
  const original = related.find((candidate) => !candidate.original && candidate.details.RRN === RRN);
  if (!original) return { rc: RC.badRrn, problem: "No sale or hold under this ORDER has this RRN." };
  if (original.details.INT_REF !== INT_REF) {
    return { rc: RC.contextMismatch, problem: "INT_REF is not the original's." };
  }

  const rule = RULES[request.kind];
  const family = related.filter((member) => member === original || member.original === original);
  const approved = family.filter(({ result }) => isApproved(result));
  const target = approved.find((member) => rule.actsOn.includes(member.request.kind));
  if (!target) {
    return { rc: RC.invalidContext, problem: `A ${request.kind} needs an approved ${rule.actsOn.join(" or ")}.` };
  }
  if (family.some((member) => member.request.kind === request.kind)) {
    return { rc: RC.alreadyExecuted, problem: `The one try at a ${request.kind} is used up.` };
  }

  const result = forced() ?? resultOf(verdict(request, target, approved, now));
  const left = target.amount - request.amount;
  // The reply to a partial refund tells what stays charged, not what went back.
  const details =
    request.kind === "refund" && isApproved(result) && left > 0 ? { AMOUNT: formatAmount(left) } : undefined;
  const transaction: Transaction = {
    request,
    arrivedAt: now,
    original,
    result,
    amount: request.amount,
    details: { ...details },
  };
  transactions.add(transaction);
  transactions.decide(transaction, result, now);
  return transaction;
}

function verdict(request: FollowUpRequest, target: Transaction, approved: Transaction[], now: Date): string {
  const { partial, barredBy } = RULES[request.kind];
  if (now.getTime() - (target.decidedAt ?? target.arrivedAt).getTime() > DEADLINE) return RC.authorisationNotFound;
  if (approved.some((member) => member.request.kind === barredBy)) return RC.invalidTransaction;
  if (partial ? request.amount > target.amount : request.amount !== target.amount) return RC.invalidAmount;
  return RC.approved;
}
