import { describe, expect, test } from "vitest";
import { type Evidence, type LedgerOperation, type LedgerPayment, type Movement, check } from "../src/checks/index.ts";

const money = { amount: 1000, currency: "EUR" };
const sale: LedgerOperation = {
  ...{ id: "sale", kind: "sale", state: "succeeded", parentId: null, key: null, gatewayReference: "000001" },
  ...money,
};
const refund: LedgerOperation = { ...sale, id: "refund", kind: "refund", parentId: "sale", key: "k", amount: 300 };
const sold: Movement = { books: "borica", reference: "000001", kind: "sale", ...money };
const refunded: Movement = { ...sold, kind: "refund", amount: 300 };
const charge = { id: "sale", held: 0, captured: 1000, refunded: 300, chargedBack: 0 };
const take = { charge: "sale", captured: 1000, refunded: 300 };
const order = { reference: "order", takes: [take] };
const payment: LedgerPayment = {
  ...{ id: "pay", reference: "order", gateway: "borica", ...money },
  ...{ operations: [sale, refund], charges: [charge], reviews: [] },
};
const good: Evidence = { movements: [sold, refunded], payments: [payment], orders: [order], history: [] };

const withPayment = (changes: Partial<LedgerPayment>) => ({ payments: [{ ...payment, ...changes }] });
const seen = (status: "open" | "paid", ...operations: LedgerOperation[]) => ({ id: "pay", status, operations });
const unsettled = { operations: [sale, { ...refund, state: "pending" }] } as const;
const doubted = withPayment({ ...unsettled, reviews: [{ code: "outcome_unknown", operationId: "refund" }] });
const second = { ...sale, id: "second", gatewayReference: "000002" };
const paidTwice = {
  movements: [sold, refunded, { ...sold, reference: "000002" }],
  ...withPayment({ operations: [sale, refund, second], charges: [charge, { ...charge, id: "second" }] }),
};

const BAD: Record<string, Record<string, Partial<Evidence>>> = {
  "in the ledger once": {
    "a refund that the ledger lacks": withPayment({ operations: [sale] }),
    "a refund that the bank never made": { movements: [sold] },
    "a refund that the bank made twice": { movements: [sold, refunded, refunded] },
    "another amount": { movements: [{ ...sold, amount: 999 }, refunded] },
    "a sale that was never written": { movements: [sold, refunded, { ...sold, reference: "000009" }] },
    "a transfer that nobody is shown": { movements: [sold, refunded, { ...sold, reference: null }] },
    "a sale beside a doubt about a refund": { ...doubted, unknowable: ["refund"], movements: [sold, sold] },
  },
  "on one order": {
    "money on no order": { orders: [] },
    "money that was taken twice": { orders: [{ ...order, takes: [take, take] }] },
    "money on another's order": { orders: [{ ...order, reference: "other" }] },
    "a refund that the order missed": { orders: [{ ...order, takes: [{ ...take, refunded: 0 }] }] },
    "an order that is paid with nothing": { orders: [{ ...order, takes: [take, { ...take, charge: "none" }] }] },
    "a silent chargeback": withPayment({ charges: [{ ...charge, chargedBack: 700 }] }),
    "an order that took two charges": {
      ...paidTwice,
      orders: [{ ...order, takes: [take, { ...take, charge: "second" }] }],
    },
  },
  "within limits": {
    "a key that refunded twice": {
      movements: [sold, refunded, refunded],
      ...withPayment({ operations: [sale, refund, { ...refund, id: "again" }] }),
    },
    "more than was asked": { requests: [{ key: "k", amount: 200 }] },
    "refunds above the sale": {
      movements: [sold, refunded, { ...refunded, amount: 800 }],
      ...withPayment({ operations: [sale, refund, { ...refund, id: "more", key: "other", amount: 800 }] }),
    },
  },
  "forward and done": {
    "a success that became a failure": { history: [seen("paid", sale), seen("paid", { ...sale, state: "failed" })] },
    "a paid payment that opened again": { history: [seen("paid", sale), seen("open", sale)] },
    "an operation that vanished": { history: [seen("paid", sale, refund), seen("paid", sale)] },
    "a payment that vanished": { history: [{ ...seen("open"), id: "gone" }] },
    "a refund that nobody watches": { movements: [sold], ...withPayment(unsettled) },
    "work that is still due": { undone: ["A reference is due."] },
  },
  "no needless review": {
    "a doubt that the gateway could have ended": doubted,
    "a single charge that is called a second": withPayment({ reviews: [{ code: "paid_twice", operationId: "sale" }] }),
  },
};

describe.each(Object.entries(BAD))("%s", (name, examples) => {
  test.each(Object.entries(examples))("fails on %s, and no other check does", (_, changes) => {
    expect(new Set(check({ ...good, ...changes }).map((violation) => violation.check))).toEqual(new Set([name]));
  });
});

test.each<[string, Partial<Evidence>]>([
  ["books that agree", { history: [seen("open", { ...sale, state: "failed" }), seen("paid", sale, refund)] }],
  ["a refund under a doubt that the gateway cannot end", { ...doubted, unknowable: ["refund"] }],
  [
    "a second charge with its review",
    {
      ...paidTwice,
      payments: paidTwice.payments.map((each) => ({
        ...each,
        reviews: [{ code: "paid_twice", operationId: "second" }],
      })),
    },
  ],
  [
    "a hold that was released before we heard of it",
    {
      movements: [
        { ...sold, kind: "authorize" },
        { ...sold, kind: "void" },
      ],
      ...withPayment({ operations: [{ ...sale, kind: "authorize", state: "failed" }], charges: [] }),
      orders: [],
    },
  ],
])("passes %s", (_, changes) => {
  expect(check({ ...good, ...changes })).toEqual([]);
});
