import fc from "fast-check";
import { expect, test } from "vitest";
import { StotinkaError } from "../src/base/errors.ts";
import { chargesOf, holdsMoney, keptCharge } from "../src/model/charges.ts";
import { planFollowUp } from "../src/model/follow-up.ts";
import type { Capabilities, Outcome } from "../src/model/gateway.ts";
import { byId, newOperation, replaced } from "../src/model/operations.ts";
import { applyFinding } from "../src/model/outcome.ts";
import type { OperationKind, PaymentRecord } from "../src/model/records.ts";
import { nextAskAt } from "../src/model/schedule.ts";
import { cancelled } from "../src/model/status.ts";

const RUNS = { seed: 1042, numRuns: 400 };
const many = { partial: true, tries: "many" } as const;
const capabilities: Capabilities = {
  followUps: { capture: many, refund: many, void: { partial: false, tries: "one" } },
  askForMs: 1,
  askGapMs: 1,
  origins: [],
};

function added(payment: PaymentRecord, kind: OperationKind, amount = 100, parentId: string | null = null) {
  const id = `${payment.id}-${payment.operations.length}`;
  const operation = newOperation({ id, kind, amount, currency: "EUR", number: null, parent: null }, {}, 0);
  return { ...payment, operations: [...payment.operations, { ...operation, parentId }] };
}

function withTwoAttempts(id: string, kind: OperationKind) {
  const payment: PaymentRecord = {
    ...{ id, token: id, scope: "", reference: "r", account: "a", gateway: "g", environment: "test", merchant: "m" },
    ...{ amount: 100, currency: "EUR", capture: "manual", description: "", locale: "en", metadata: {} },
    ...{ returnUrl: "", cancelUrl: null, customer: null, lines: null, holdMs: null, cancelledAt: null, dueAt: null },
    ...{ wallets: true, cardOwner: null, series: null },
    ...{ createdAt: 0, expiresAt: 9, revision: 0, heardRevision: 0, invoice: null, operations: [], reviews: [] },
  };
  return added(added(payment, kind), kind);
}

const steps = fc.array(
  fc.record({
    action: fc.constantFrom(
      ...(["succeeded", "succeeded", "succeeded", "mismatch", "failed", "pending"] as const),
      ...(["cancel", "capture", "void", "refund", "refund"] as const),
    ),
    paymentId: fc.constantFrom("sold", "held"),
    pick: fc.nat(20),
    amount: fc.option(fc.integer({ min: 1, max: 120 }), { nil: undefined }),
  }),
  { maxLength: 60, size: "max" },
);
type Step = typeof steps extends fc.Arbitrary<(infer Item)[]> ? Item : never;

function take(payments: readonly PaymentRecord[], { action, paymentId, pick, amount }: Step) {
  const payment = byId(payments, paymentId);
  const { id, parentId } = byId(payment.operations, `${paymentId}-${pick % payment.operations.length}`);
  if (action === "cancel") return replaced(payments, cancelled(payment, 1));
  if (action === "capture" || action === "void" || action === "refund") {
    try {
      const request = { kind: action, key: "k", amount, operation: id };
      const plan = planFollowUp(payment, request, { name: "g", capabilities }, 1);
      const next = plan.parts.reduce((each, part) => added(each, action, part.amount, part.parent.id), payment);
      return replaced(payments, next);
    } catch (error) {
      if (error instanceof StotinkaError) return payments;
      throw error;
    }
  }
  const outcomes: Record<typeof action, Outcome> = {
    succeeded: { state: "succeeded" },
    mismatch: { state: "succeeded", ...(parentId === null && { moved: { amount: 70, currency: "EUR" } }) },
    failed: { state: "failed", reason: { code: "05", message: "No." } },
    pending: { state: "pending", stage: "declined" },
  };
  const outcome = outcomes[action];
  return applyFinding(payments, { paymentId, operationId: id, outcome, source: "status", numbers: undefined, now: 1 });
}

/** Checks a rule after every step of any history of one reference. */
function always(rule: (after: readonly PaymentRecord[], before: readonly PaymentRecord[]) => boolean) {
  const property = fc.property(steps, (history) => {
    let payments: readonly PaymentRecord[] = [withTwoAttempts("sold", "sale"), withTwoAttempts("held", "authorize")];
    return history.every((step) => {
      const before = payments;
      payments = take(before, step);
      return rule(payments, before);
    });
  });
  fc.assert(property, RUNS);
}

const operationsOf = (payments: readonly PaymentRecord[]) => payments.flatMap(({ operations }) => operations);

test("moves only forward, in any order of findings", () => {
  always((after, before) =>
    operationsOf(before).every((was) => {
      const { state, amount } = byId(operationsOf(after), was.id);
      if (was.state === "succeeded") return state === "succeeded" && amount === was.amount;
      return was.state === "pending" || state !== "pending";
    }),
  );
});

test("never sends a follow-up that would go over its parent's amount", () => {
  always((after, before) => {
    const [all, known] = [operationsOf(after), new Set(operationsOf(before).map(({ id }) => id))];
    const parentId = all.find(({ id }) => !known.has(id))?.parentId;
    if (parentId == null) return true;
    const counted = all.filter((each) => each.parentId === parentId && each.state !== "failed");
    return counted.reduce((sum, { amount }) => sum + amount, 0) <= byId(all, parentId).amount;
  });
});

test("keeps at most one charge of a reference off review, and only for the right amount", () => {
  always((payments) => {
    const kept = payments.flatMap(chargesOf).filter((charge) => holdsMoney(charge) && !charge.stray);
    return kept.length <= 1 && kept.length === payments.filter((payment) => keptCharge(payment)).length;
  });
});

test("never shows more refunded than captured without a review", () => {
  always((payments) =>
    payments.every(
      (payment) =>
        chargesOf(payment).every(({ refunded, captured }) => refunded <= captured) ||
        payment.reviews.some(({ code, closedAt }) => code === "amount_mismatch" && closedAt === null),
    ),
  );
});

test("always asks again later, within six hours and within the gateway's memory", () => {
  const property = fc.property(fc.nat(), fc.integer({ min: 1 }), fc.nat(600_000), (age, left, askGapMs) => {
    const next = nextAskAt(0, age, { askForMs: age + left, askGapMs });
    expect(next).toBeGreaterThanOrEqual(age + Math.min(askGapMs, left));
    expect(next).toBeLessThanOrEqual(age + Math.min(left, 6 * 3_600_000));
  });
  fc.assert(property, RUNS);
});
