import type { GatewayOperation, Reported } from "../../model/gateway.ts";
import { among, captureReference, type Family, sumOf } from "./family.ts";
import { isOrderOf, isOtherCapture, isRefundOf } from "./outcomes.ts";
import type { CostplusOrder } from "./replies.ts";
import { refundResult } from "./results.ts";
import type { Survey } from "./survey.ts";

type Found = Omit<Reported, "parentId" | "currency">;

const OPERATION_ID = /^op_[a-z\d]{29}$/;
const UNREAD = { code: "amount_unknown", message: "Cost+ does not say how much, so the whole amount is assumed" };

function onHold({ id, result, amounts }: CostplusOrder, attempt: GatewayOperation, family: Family): Found[] {
  const voided = amounts.voided ?? 0;
  const amount = voided - sumOf(among(family, "void", "pending", "succeeded"));
  const voids: Found[] = amount > 0 ? [{ kind: "void", gatewayReference: `${id}/voided/${voided}`, amount }] : [];
  if (result !== "paid" || among(family, "capture", "pending", "succeeded").length > 0) return voids;
  // A capture of ours that was refused must not be taken for this one.
  const gatewayReference = among(family, "capture", "failed").length > 0 ? `${id}/captured` : captureReference(id);
  return [...voids, { kind: "capture", gatewayReference, amount: (amounts.captured ?? 0) || attempt.amount }];
}

function refundsIn({ order, refunds }: Survey, family: Family): Found[] {
  const byTotal = `${order.id}/refunded/`;
  // Once a refund is booked under a total, its id would book it again.
  if (refunds === null || family.some(({ gatewayReference }) => gatewayReference?.startsWith(byTotal))) {
    const refunded = order.amounts.refunded ?? 0;
    const amount = refunded - sumOf(among(family, "refund", "succeeded"));
    const isClear = amount > 0 && among(family, "refund", "pending").length === 0;
    return isClear ? [{ kind: "refund", gatewayReference: `${byTotal}${refunded}`, amount }] : [];
  }
  return refunds.flatMap((refund): Found[] => {
    const { id, reference, result, amount } = refund;
    const own = family.find((each) => each.kind === "refund" && isRefundOf(refund, each));
    if (result !== "succeeded" || id === null || amount === null || own?.state === "succeeded") return [];
    // Under its own reference, the engine knows a refund of ours: one given up for lost, or sent during this reading.
    const ours = own?.id ?? OPERATION_ID.exec(reference ?? "")?.[0];
    return [{ kind: "refund", gatewayReference: ours ?? id, amount }];
  });
}

function chargebacksIn({ chargebacks }: Survey, charged: number): Found[] {
  return chargebacks
    .filter(({ order }) => refundResult(order?.status ?? null) !== "failed")
    .map(({ id, order }) => ({
      kind: "chargeback",
      gatewayReference: id,
      ...(order?.amount == null ? { amount: charged, reason: UNREAD } : { amount: order.amount }),
    }));
}

/** What was done to an order in the dashboard or by the shopper's bank. `family` is as this reading leaves it. */
export function reportedIn(survey: Survey, family: Family): Reported[] {
  const { order } = survey;
  const [attempt] = family;
  if (attempt?.state !== "succeeded" || order.result === "wrong_environment" || !isOrderOf(order, attempt)) return [];
  const currency = order.currency ?? attempt.currency;
  const held = attempt.kind === "authorize" ? onHold(order, attempt, family) : [];
  const capture = held.find(({ kind }) => kind === "capture");
  // A capture of ours that is still pending is what a paid order shows.
  const [known = attempt] = [...among(family, "capture", "succeeded"), ...among(family, "capture", "pending")];
  const charge = capture === undefined ? known : { id: capture.gatewayReference, amount: capture.amount };
  // One for another amount may yet fail. What follows from it is reported with the answer about it.
  const isInDoubt = among(family, "capture", "pending").some((each) => isOtherCapture(order, each));
  const returned = isInDoubt ? [] : [...refundsIn(survey, family), ...chargebacksIn(survey, charge.amount)];
  return [
    ...held.map((found) => ({ ...found, parentId: attempt.id, currency })),
    ...returned.map((found) => ({ ...found, parentId: charge.id, currency })),
  ];
}
