import type { CurrencyCode, OrderStateTransitionError } from "@vendure/core";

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

export interface ErrorResult {
  readonly __typename: keyof Details;
  readonly errorCode: string;
  /** A key, which Vendure translates. */
  readonly message: string;
}

/** Thrown, so that the order is rolled back to how the shopper left it. */
export class Obstacle<Name extends keyof Details = keyof Details> extends Error {
  readonly result: ErrorResult;

  constructor(name: Name, details: Details[Name]) {
    const errorCode = name.replace(/\B[A-Z]/g, "_$&").toUpperCase();
    super([errorCode, ...Object.values(details).filter((value) => typeof value === "string")].join(" "));
    this.result = { ...details, __typename: name, errorCode, message: errorCode };
  }
}
