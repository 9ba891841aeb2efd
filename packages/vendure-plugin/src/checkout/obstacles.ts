import type { Payment } from "@stotinka/core";
import { type CurrencyCode, ErrorResult, type OrderStateTransitionError } from "@vendure/core";

// Why a payment cannot be started or cancelled, as the Shop API's error results. All but the last are Vendure's own.

interface Details {
  NoActiveOrderError: object;
  OrderPaymentStateError: object;
  IneligiblePaymentMethodError: { eligibilityCheckerMessage: string | undefined };
  OrderStateTransitionError: Pick<OrderStateTransitionError, "transitionError" | "fromState" | "toState">;
  CouponRemovedDuringCheckoutError: {
    removedCouponCodes: string[];
    previousTotalWithTax: number;
    newTotalWithTax: number;
    currencyCode: CurrencyCode;
  };
  StotinkaPaymentError: { code: string; reason: string };
}

export const OBSTACLE_TRANSLATIONS = { errorResult: { STOTINKA_PAYMENT_ERROR: "{reason}" } };

/** Thrown, so that the order is rolled back to how the shopper left it. */
export class Obstacle extends Error {
  readonly result: ErrorResult;

  constructor(...[name, details]: { [Name in keyof Details]: [Name, Details[Name]] }[keyof Details]) {
    const errorCode = name.replace(/\B[A-Z]/g, "_$&").toUpperCase();
    super([errorCode, ...Object.values(details).filter((value) => typeof value === "string")].join(" "));
    // Vendure translates the message of its own class only.
    this.result = Object.assign(new ErrorResult(), details, { __typename: name, errorCode, message: errorCode });
  }
}

/** One of ours. `reason` is shown to the shopper. */
export function paymentObstacle(code: string, reason: string): Obstacle {
  return new Obstacle("StotinkaPaymentError", { code, reason });
}

export function transitionObstacle({
  transitionError,
  fromState,
  toState,
}: Details["OrderStateTransitionError"]): Obstacle {
  return new Obstacle("OrderStateTransitionError", { transitionError, fromState, toState });
}

/** A transfer cannot be called back, so the shopper must not be led to pay a second time. */
export function transferUnderWay(payments: readonly Payment[]): Obstacle | undefined {
  if (!payments.some(({ status }) => status === "processing")) return undefined;
  return paymentObstacle(
    "transfer_under_way",
    "A transfer or a loan for this order is under way. Wait for its outcome.",
  );
}
