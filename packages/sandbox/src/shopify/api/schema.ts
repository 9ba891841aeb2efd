import { extendSchema, GraphQLScalarType, GraphQLSchema, parse } from "graphql";

const PAYMENT_REJECTIONS = `
  PROCESSING_ERROR CARD_DECLINED AUTHENTICATION_FAILED CONFIRMATION_REJECTED EXPIRED_CARD RISKY
  INCORRECT_NUMBER INCORRECT_CVC INCORRECT_PIN INCORRECT_ZIP INCORRECT_ADDRESS
  INVALID_NUMBER INVALID_CVC INVALID_EXPIRY_DATE
  AMOUNT_TOO_LARGE AMOUNT_TOO_SMALL AUTHENTICATION_REQUIRED CALL_ISSUER CANCELLED_PAYMENT CARD_TESTING DO_NOT_HONOR
  FRAUD_SUSPECTED HIGH_RISK_FRAUD_SUSPECTED INSTRUMENT_DECLINED INSUFFICIENT_FUNDS
  INVALID_AMOUNT INVALID_CURRENCY INVALID_PAYMENT_METHOD INVALID_PURCHASE_TYPE INVALID_REQUEST
  MERCHANT_ACCOUNT_ERROR MERCHANT_RULE PAYMENT_METHOD_UNSUPPORTED PICK_UP_CARD RETRY_DECLINED TRANSACTION_LIMIT_EXCEEDED`;

const FOLLOW_UP_REJECTIONS = {
  Refund: "PROCESSING_ERROR",
  Capture: "PROCESSING_ERROR AUTHORIZATION_EXPIRED",
  Void: "PROCESSING_ERROR",
};

/** A mutation's result. Only those with `codes` have a `code` in their user errors. */
function payload(mutation: string, subject: string, codes?: string): string {
  const field = subject.charAt(0).toLowerCase() + subject.slice(1);
  if (codes === undefined) return `type ${mutation}Payload { ${field}: ${subject}, userErrors: [UserError!]! }`;
  const error = `${mutation}UserError`;
  return `
    type ${mutation}Payload { ${field}: ${subject}, userErrors: [${error}!]! }
    type ${error} implements DisplayableError { field: [String!], message: String!, code: ${error}Code }
    enum ${error}Code { ${codes} }`;
}

function followUp([name, rejections]: [string, string]): string {
  const type = `${name}Session`;
  const field = `${name.toLowerCase()}Session`;
  const codes = `${name.toUpperCase()}_SESSION_NOT_FOUND ${name.toUpperCase()}_SESSION_INVALID_STATE`;
  return `
    extend type MutationRoot {
      ${field}Resolve(id: ID!): ${type}ResolvePayload
      ${field}Reject(id: ID!, reason: ${type}RejectionReasonInput!): ${type}RejectPayload
    }
    ${payload(`${type}Resolve`, type, codes)}
    ${payload(`${type}Reject`, type, codes)}
    input ${type}RejectionReasonInput { code: ${type}StatusReasonRejectionCode!, merchantMessage: String }
    enum ${type}StatusReasonRejectionCode { ${rejections} }

    type ${type} { id: ID!, state: ${type}States! }
    union ${type}States = ${type}StateResolved | ${type}StateRejected
    interface ${type}State { code: ${type}StateCode! }
    enum ${type}StateCode { RESOLVED REJECTED }
    type ${type}StateResolved implements ${type}State { code: ${type}StateCode! }
    type ${type}StateRejected implements ${type}State {
      code: ${type}StateCode!, reason: ${type}StateRejectedReason!, merchantMessage: String
    }
    enum ${type}StateRejectedReason { ${rejections} }`;
}

const DEFINITIONS = `
  schema { query: QueryRoot, mutation: MutationRoot }
  scalar URL
  interface DisplayableError { field: [String!], message: String! }
  type UserError implements DisplayableError { field: [String!], message: String! }

  type QueryRoot { publicApiVersions: [ApiVersion!]! }
  type ApiVersion { handle: String!, displayName: String!, supported: Boolean! }

  type MutationRoot {
    paymentsAppConfigure(ready: Boolean!, externalHandle: String): PaymentsAppConfigurePayload
    paymentSessionResolve(
      id: ID!, authorizationExpiresAt: DateTime, networkTransactionId: String
    ): PaymentSessionResolvePayload
    paymentSessionReject(id: ID!, reason: PaymentSessionRejectionReasonInput!): PaymentSessionRejectPayload
    paymentSessionPending(
      id: ID!, pendingExpiresAt: DateTime!, reason: PaymentSessionStatePendingReason!
    ): PaymentSessionPendingPayload
  }
  ${payload("PaymentsAppConfigure", "PaymentsAppConfiguration")}
  ${payload("PaymentSessionResolve", "PaymentSession")}
  ${payload("PaymentSessionReject", "PaymentSession")}
  ${payload(
    "PaymentSessionPending",
    "PaymentSession",
    "NOT_FOUND PENDING_INVALID_STATE EXPIRED_PENDING_EXPIRES_AT OUT_OF_RANGE_PENDING_EXPIRES_AT UNSUPPORTED_PAYMENT_METHOD",
  )}
  type PaymentsAppConfiguration { ready: Boolean!, externalHandle: String }
  input PaymentSessionRejectionReasonInput {
    code: PaymentSessionStateRejectedReason!, merchantMessage: String, source: PaymentSessionStateRejectedSource
  }

  type PaymentSession {
    id: ID!, state: PaymentSessionStates!, nextAction: PaymentSessionNextAction
    authorizationExpiresAt: DateTime, pendingExpiresAt: DateTime
  }
  union PaymentSessionStates = PaymentSessionStatePending | PaymentSessionStateResolved | PaymentSessionStateRejected
  interface PaymentSessionState { code: PaymentSessionStateCode! }
  enum PaymentSessionStateCode { PENDING RESOLVED REJECTED }
  type PaymentSessionStateResolved implements PaymentSessionState { code: PaymentSessionStateCode! }
  type PaymentSessionStatePending implements PaymentSessionState {
    code: PaymentSessionStateCode!, reason: PaymentSessionStatePendingReason
  }
  enum PaymentSessionStatePendingReason {
    BUYER_ACTION_REQUIRED MERCHANT_ACTION_REQUIRED NETWORK_ACTION_REQUIRED PARTNER_ACTION_REQUIRED
  }
  type PaymentSessionStateRejected implements PaymentSessionState {
    code: PaymentSessionStateCode!, reason: PaymentSessionStateRejectedReason!
    merchantMessage: String, source: PaymentSessionStateRejectedSource
  }
  enum PaymentSessionStateRejectedReason { ${PAYMENT_REJECTIONS} }
  enum PaymentSessionStateRejectedSource { NETWORK PROVIDER }

  type PaymentSessionNextAction { action: PaymentSessionNextActionAction!, context: PaymentSessionNextActionContext! }
  enum PaymentSessionNextActionAction { REDIRECT }
  union PaymentSessionNextActionContext = PaymentSessionActionsRedirect
  type PaymentSessionActionsRedirect { redirectUrl: URL! }

  ${Object.entries(FOLLOW_UP_REJECTIONS).map(followUp).join("")}`;

const ISO_8601 = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/;

const DateTime = new GraphQLScalarType({
  name: "DateTime",
  parseValue(value: unknown): Date {
    if (typeof value === "string" && ISO_8601.test(value) && !Number.isNaN(Date.parse(value))) return new Date(value);
    throw new TypeError("A DateTime is ISO 8601 text with a zone, such as 2026-12-01T10:15:00Z.");
  },
});

/** The part of the Payments Apps API that an offsite extension uses. */
export const SCHEMA: GraphQLSchema = extendSchema(new GraphQLSchema({ types: [DateTime] }), parse(DEFINITIONS));
