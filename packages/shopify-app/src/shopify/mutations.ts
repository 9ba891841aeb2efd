// Every operation that we send. The aliases give all their replies one shape.

const PAYMENT = `session: paymentSession {
  state { ... on PaymentSessionState { code } }
  nextAction { context { ... on PaymentSessionActionsRedirect { redirectUrl } } }
} userErrors { message }`;

function followUp(name: string, type: string): Readonly<Record<"resolve" | "reject", string>> {
  const payload = `session: ${name} { state { ... on ${type}State { code } } } userErrors { message }`;
  return {
    resolve: `mutation ${type}Resolve($id: ID!) { result: ${name}Resolve(id: $id) { ${payload} } }`,
    reject: `mutation ${type}Reject($id: ID!, $reason: ${type}RejectionReasonInput!) {
      result: ${name}Reject(id: $id, reason: $reason) { ${payload} }
    }`,
  };
}

export const CONFIGURE: string = `mutation PaymentsAppConfigure($ready: Boolean!, $externalHandle: String) {
  result: paymentsAppConfigure(ready: $ready, externalHandle: $externalHandle) { userErrors { message } }
}`;

export const PENDING: string = `mutation PaymentSessionPending(
  $id: ID!, $pendingExpiresAt: DateTime!, $reason: PaymentSessionStatePendingReason!
) {
  result: paymentSessionPending(id: $id, pendingExpiresAt: $pendingExpiresAt, reason: $reason) { ${PAYMENT} }
}`;

export const FINAL = {
  payment: {
    resolve: `mutation PaymentSessionResolve($id: ID!, $authorizationExpiresAt: DateTime) {
      result: paymentSessionResolve(id: $id, authorizationExpiresAt: $authorizationExpiresAt) { ${PAYMENT} }
    }`,
    reject: `mutation PaymentSessionReject($id: ID!, $reason: PaymentSessionRejectionReasonInput!) {
      result: paymentSessionReject(id: $id, reason: $reason) { ${PAYMENT} }
    }`,
  },
  refund: followUp("refundSession", "RefundSession"),
  capture: followUp("captureSession", "CaptureSession"),
  void: followUp("voidSession", "VoidSession"),
} as const;
