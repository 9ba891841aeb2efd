import { childrenOf, type Failure, holdsCard, type Transaction, type TransactionType } from "./transactions.ts";

const PRECONDITION: Failure = { code: 1006 };

/** What each acts on, and what rules it out. */
const RULES: Readonly<Partial<Record<TransactionType, { parents: TransactionType[]; rival?: TransactionType }>>> = {
  capture: { parents: ["preauthorize"], rival: "void" },
  void: { parents: ["preauthorize"], rival: "capture" },
  refund: { parents: ["debit", "capture"] },
  chargeback: { parents: ["debit", "capture"] },
  "chargeback-reversal": { parents: ["chargeback"] },
};

export function restOf(parent: Transaction, type: TransactionType): number {
  return childrenOf(parent, type).reduce((rest, { amount }) => rest - amount, parent.amount);
}

/** Why a follow-up that is already among its parent's children cannot be done. */
export function judgeFollowUp({ type, parent, amount, currency }: Transaction): Failure | undefined {
  const rules = RULES[type];
  if (parent?.status !== "SUCCESS" || rules?.parents.includes(parent.type) !== true) return PRECONDITION;
  if (rules.rival !== undefined && childrenOf(parent, rules.rival).length > 0) return PRECONDITION;
  return currency !== parent.currency || amount <= 0 || restOf(parent, type) < 0 ? PRECONDITION : undefined;
}

export function judgeDeregister(parent: Transaction): Failure | undefined {
  return holdsCard(parent) ? undefined : PRECONDITION;
}
