import type { Outcome } from "./platform.ts";

/** Where a checkout stands, in the shopper's words. */
export interface Standing {
  label: string;
  heading: string;
  advice: string;
  tone: "good" | "waiting" | "attention" | "closed";
}

const STANDINGS = {
  paid: {
    tone: "good",
    label: "Paid",
    heading: "Thank you for your order",
    advice: "We have your payment, and are packing your things.",
  },
  authorized: {
    tone: "good",
    label: "Reserved",
    heading: "Thank you for your order",
    advice: "The amount is reserved on your card. We take it when the parcel leaves.",
  },
  placing: {
    tone: "waiting",
    label: "Paid, placing the order",
    heading: "We have your payment",
    advice: "Your order is being placed. It will have a number in a moment.",
  },
  paidInReview: {
    tone: "attention",
    label: "Paid, being checked",
    heading: "We have your payment, but must look at it",
    advice: "Something about it needs a person. Please do not pay again: we will put it right or send the money back.",
  },
  inReview: {
    tone: "attention",
    label: "Being checked",
    heading: "We must look at this payment",
    advice: "We cannot yet say where the money stands. Please do not pay again until you hear from us.",
  },
  waiting: {
    tone: "waiting",
    label: "Waiting for payment",
    heading: "We are still waiting for your payment",
    advice:
      "If you have paid, there is nothing more to do. We keep asking the bank, and place your order when it says so.",
  },
  underWay: {
    tone: "waiting",
    label: "Transfer under way",
    heading: "We are keeping your order for you",
    advice: "We send it when your transfer arrives.",
  },
  returned: {
    tone: "closed",
    label: "Money returned",
    heading: "Your money is on its way back",
    advice: "Your bank may take a few days to show it.",
  },
  closed: {
    tone: "closed",
    label: "Not paid",
    heading: "This checkout has ended",
    advice: "The bank has reported no payment for it.",
  },
} as const satisfies Record<string, Standing>;

export function hasPaid({ payment }: Outcome): boolean {
  return payment.status === "paid" || payment.status === "authorized";
}

export function standingOf(outcome: Outcome): Standing {
  const { status, needsReview } = outcome.payment;
  if (needsReview) return hasPaid(outcome) ? STANDINGS.paidInReview : STANDINGS.inReview;
  switch (status) {
    case "paid":
    case "authorized":
      return outcome.orderNumber === undefined ? STANDINGS.placing : STANDINGS[status];
    case "processing":
      return STANDINGS.underWay;
    case "refunded":
    case "voided":
      return STANDINGS.returned;
    case "cancelled":
    case "expired":
      return STANDINGS.closed;
    default:
      return STANDINGS.waiting;
  }
}
