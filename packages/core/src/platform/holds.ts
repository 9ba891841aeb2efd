import { isRefusal } from "../base/errors.ts";
import type { Operation, Payment } from "../model/payment.ts";
import type { Payments } from "../payments.ts";
import { describeUnsuccessful, followUpsOf } from "./orders.ts";

/**
 * Captures or voids a whole hold, for a platform whose call has no key and knows no pending result. One that is under
 * way or done is adopted, and nothing is sent. Gives what to tell the admin, unless it has succeeded.
 */
export async function endHold(
  payments: Payments,
  payment: Payment,
  chargeId: string,
  kind: "capture" | "void",
): Promise<string | undefined> {
  const triesOf = (each: Payment): Operation[] => followUpsOf(each, chargeId).filter((one) => one.kind === kind);
  const tries = triesOf(payment);
  // A void in the gateway's portal can leave a part of the hold, which has yet to be ended.
  const isHeld = payment.charges.some(({ id, held }) => id === chargeId && held > 0);
  const adopted = tries.find(({ state }) => state === "pending" || (state === "succeeded" && !isHeld));
  if (adopted !== undefined) return describeUnsuccessful(adopted);

  // Parallel callers count the same failures, so they share one key.
  const key = `${kind}:${chargeId}:${tries.length}`;
  const sent = triesOf(await payments[kind](payment.id, { key, operation: chargeId })).find((one) => one.key === key);
  return sent === undefined ? `The ${kind} was not sent. Try again.` : describeUnsuccessful(sent);
}

/**
 * For a cancelled order: cancels a sale that its gateway can still take back, such as a loan that has been granted. It
 * tries once, and leaves any other sale alone. Gives the payment as it then stands.
 */
export async function withdrawSale(payments: Payments, payment: Payment, chargeId: string): Promise<Payment> {
  if (payment.operations.find(({ id }) => id === chargeId)?.kind !== "sale") return payment;
  try {
    return await payments.void(payment.id, { key: `withdraw:${chargeId}`, operation: chargeId });
  } catch (error) {
    if (isRefusal(error)) return payment;
    throw error;
  }
}
