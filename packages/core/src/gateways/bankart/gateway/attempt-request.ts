import type { CardUse } from "../../../model/choices.ts";
import type { AttemptCall } from "../../../model/gateway.ts";
import type { BankartRequest } from "../request-types.ts";
import { customerOf } from "./customer.ts";
import type { Settings } from "./options.ts";

type Payment = BankartRequest<"debit">;
type CardCase = Pick<Payment, "transactionIndicator" | "withRegister" | "threeDSecureData">;

export type AttemptRequest =
  | { readonly operation: "register"; readonly request: BankartRequest<"register"> }
  | { readonly operation: "debit" | "preauthorize"; readonly request: Payment };

const CHALLENGE = { preferred: "03", mandated: "04" } as const;
const ADDS_CARD = { authenticationIndicator: "04", challengeIndicator: CHALLENGE.mandated };
const STARTS_SERIES = { authenticationIndicator: "02", challengeIndicator: CHALLENGE.mandated };

/** Bankart's table of stored-card cases. */
const CASES = {
  purchase: {},
  register: { threeDSecureData: { challengeIndicator: CHALLENGE.mandated } },
  storeOnly: { withRegister: true, threeDSecureData: ADDS_CARD },
  payAndStore: { transactionIndicator: "SINGLE", withRegister: true, threeDSecureData: ADDS_CARD },
  payWithStored: { transactionIndicator: "CARDONFILE", withRegister: false },
  startSeries: { transactionIndicator: "INITIAL", withRegister: true, threeDSecureData: STARTS_SERIES },
  variableCharge: { transactionIndicator: "CARDONFILE-MERCHANT-INITIATED", withRegister: false },
  fixedCharge: { transactionIndicator: "RECURRING", withRegister: false },
} as const satisfies Record<string, CardCase>;

function caseOf(card: CardUse | undefined, storesOnly: boolean, { storeWith }: Settings): keyof typeof CASES {
  if (card?.use === "charge") return card.series.type === "fixed" ? "fixedCharge" : "variableCharge";
  if (card?.use === "pay") return "payWithStored";
  if (card?.series != null) return "startSeries";
  if (storesOnly) return storeWith === "register" ? "register" : "storeOnly";
  return card === undefined ? "purchase" : "payAndStore";
}

/** Bankart reads 1 as the mark of a series whose amounts vary. */
function frequencyOf(card: CardUse | undefined): number | undefined {
  if (card?.use !== "store" || card.series === null) return undefined;
  return card.series.type === "variable" ? 1 : card.series.frequency;
}

export function attemptRequest(settings: Settings, call: AttemptCall): AttemptRequest {
  const { payment, operation, choice, returnUrl } = call;
  const { card } = choice;
  const name = caseOf(card, operation.kind === "register", settings);
  const row: CardCase = CASES[name];
  const withShopper = {
    successUrl: returnUrl,
    cancelUrl: returnUrl,
    errorUrl: returnUrl,
    language: settings.language ?? payment.locale,
    transactionToken: card?.token == null ? choice.cardToken : undefined,
    threeDSecureData: {
      "3dsecure": settings.threeDSecure,
      challengeIndicator: settings.preferChallenge ? CHALLENGE.preferred : undefined,
      ...row.threeDSecureData,
      recurringFrequency: frequencyOf(card),
    },
  };
  const request = {
    merchantTransactionId: operation.id,
    description: payment.description,
    merchantMetaData: payment.reference,
    callbackUrl: call.webhookUrl,
    customer: customerOf(payment.customer),
    ...(card?.use !== "charge" && withShopper),
  };
  if (name === "register") return { operation: "register", request };
  return {
    operation: operation.kind === "sale" ? "debit" : "preauthorize",
    request: {
      ...row,
      ...request,
      amount: operation.amount,
      currency: operation.currency,
      referenceUuid: card?.token ?? undefined,
      instalments: choice.instalments,
    },
  };
}
