import type { Evidence, Fault, LedgerPayment, Take } from "./evidence.ts";
import { attemptOf } from "./families.ts";

type Charge = LedgerPayment["charges"][number];

/** The reviews that tell a person that no order may have this money. */
const OFF_ORDER: readonly string[] = [
  "paid_twice",
  "paid_after_cancel",
  "paid_late",
  "amount_mismatch",
  "order_refused",
  "order_not_updated",
];

function holdsMoney({ held, captured, refunded, chargedBack }: Charge): boolean {
  return held > 0 || captured > refunded + chargedBack;
}

function reviewsOf(payment: LedgerPayment, charge: Charge): string[] {
  return payment.reviews
    .filter(({ operationId }) => {
      const operation = payment.operations.find(({ id }) => id === operationId);
      return operation === undefined || attemptOf(payment, operation).id === charge.id;
    })
    .map(({ code }) => code);
}

function judge(payment: LedgerPayment, charge: Charge, takes: readonly (Take & { reference: string })[]): string[] {
  const [take, ...more] = takes;
  const reviews = reviewsOf(payment, charge);
  if (more.length > 0) return [`The charge ${charge.id} was taken ${takes.length} times.`];
  if (charge.chargedBack > 0 && !reviews.includes("chargeback")) return [`A chargeback of ${charge.id} has no review.`];
  if (take === undefined) {
    const isStranded = holdsMoney(charge) && !reviews.some((code) => OFF_ORDER.includes(code));
    return isStranded ? [`The charge ${charge.id} is on no order, and has no review.`] : [];
  }
  if (take.reference !== payment.reference) return [`The charge ${charge.id} is on the order ${take.reference}.`];
  if (reviews.includes("order_not_updated") || reviews.includes("order_refused")) return [];
  return (["held", "captured", "refunded"] as const)
    .filter((total) => (take[total] ?? charge[total]) !== charge[total])
    .map((total) => `Of ${charge.id}, the order has ${take[total] ?? 0} ${total} and the ledger ${charge[total]}.`);
}

/** Each charge, with all that followed from it, is on exactly one order, or has a review, or has gone back in full. */
export function onOneOrder({ payments, orders }: Evidence): Fault[] {
  const takes = new Map<string, (Take & { reference: string })[]>();
  for (const { reference, takes: own } of orders) {
    for (const take of own) takes.set(take.charge, [...(takes.get(take.charge) ?? []), { ...take, reference }]);
  }
  const charges = new Map(payments.flatMap((each) => each.charges.map((charge) => [charge.id, charge] as const)));
  const ofCharges = payments.flatMap((payment) =>
    payment.charges
      .flatMap((charge) => judge(payment, charge, takes.get(charge.id) ?? []))
      .map((message) => ({ reference: payment.reference, message })),
  );
  const ofOrders = orders.flatMap(({ reference, takes: own }) => {
    const unknown = own.filter(({ charge }) => !charges.has(charge));
    const live = new Set(own.flatMap(({ charge }) => charges.get(charge) ?? []).filter(holdsMoney));
    return [
      ...unknown.map(({ charge }) => `The order has ${charge}, which is no charge of the ledger.`),
      ...(live.size > 1 ? [`The order is paid ${live.size} times.`] : []),
    ].map((message) => ({ reference, message }));
  });
  return [...ofCharges, ...ofOrders];
}
