import type { GatewayOperation, Outcome } from "../../../model/gateway.ts";
import type { Reason } from "../../../model/records.ts";
import type { InfopayCheckoutStatus } from "../checkout/status.ts";
import type { InfopayStatusCode } from "../transfer-statuses.ts";

type Words = readonly [message: string, bg: string, en: string];

const REFUSED: Words = [
  "The transfer was refused or cancelled.",
  "Преводът беше отказан.",
  "The transfer was declined.",
];

/** The failures that have more to say than that. */
const FAILURES: ReadonlyMap<string, Words> = new Map<string, Words>([
  ["Expired", ["The link expired unpaid.", "Времето за плащане изтече.", "The time to approve the transfer ran out."]],
  ["Canceled", ["The shopper cancelled.", "Отказахте плащането.", "You cancelled the payment."]],
  ["CanceledByMerchant", ["The merchant cancelled.", "Магазинът отмени плащането.", "The shop cancelled the payment."]],
  [
    "InsufficientFunds",
    ["The paying account lacks the funds.", "По сметката няма достатъчно средства.", "The account lacks the funds."],
  ],
]);

export function failureOf({ code }: InfopayStatusCode): Reason {
  const [message, bg, en] = FAILURES.get(code) ?? REFUSED;
  return { code, message, text: { bg, en } };
}

export function describeUndecided({ code }: InfopayStatusCode, { gatewayReference }: GatewayOperation): string {
  return (
    `Infopay's last word is "${code.replace(/\W/g, "").slice(0, 64)}", which does not say whether the money moved. ` +
    `Look for ${gatewayReference ?? "it"} on the statement, and record the answer.`
  );
}

/** What a status of Checkout means for an attempt. */
export function outcomeOfStatus(
  { result, final, request, payment }: InfopayCheckoutStatus,
  attempt: GatewayOperation,
  { paidWhen, linkIsLive }: { readonly paidWhen: "sent" | "booked"; readonly linkIsLive: boolean },
): Outcome {
  switch (result) {
    case "open":
      return { state: "pending" };
    case "processing":
      return { state: "pending", stage: "processing" };
    case "paid":
      return paidWhen === "sent" ? { state: "succeeded" } : { state: "pending", stage: "processing" };
    case "failed": {
      const reason = failureOf(payment ?? request);
      // Whether a link takes a second transfer is unconfirmed, so it is watched for as long as it lives.
      return final || !linkIsLive ? { state: "failed", reason } : { state: "pending", stage: "declined", reason };
    }
    case "review": {
      const doubt = describeUndecided(payment ?? request, attempt);
      return payment === null ? { state: "pending", doubt } : { state: "pending", stage: "processing", doubt };
    }
  }
}
