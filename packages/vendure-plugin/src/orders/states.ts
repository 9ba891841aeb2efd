import type { OrderState } from "@vendure/core";

declare module "@vendure/core" {
  interface CustomOrderStates {
    AwaitingTransfer: never;
  }
}

/** Ours: placed, with its stock allocated, while the money is on its way. */
export const AWAITING_TRANSFER = "AwaitingTransfer" as const;

/** The states in which a payment can be started. */
export const ARRANGING: readonly OrderState[] = ["ArrangingPayment", "ArrangingAdditionalPayment"];
