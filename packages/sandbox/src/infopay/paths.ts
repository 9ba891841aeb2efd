/** Both APIs hang from the origin, as the real ones do; their paths do not overlap. */
export const CALLS = {
  "checkout.createSession": ["POST", "/v1/api/sessions"],
  "checkout.checkSession": ["POST", "/v1/api/sessions/check"],
  "checkout.closeSession": ["POST", "/v1/api/sessions/close"],
  "checkout.createPaymentRequest": ["POST", "/v1/api/paymentRequests"],
  "checkout.status": ["GET", "/v1/api/paymentRequests/:id/status"],
  "erp.createSession": ["POST", "/api/session"],
  "erp.checkSession": ["POST", "/api/session/check"],
  "erp.closeSession": ["POST", "/api/session/close"],
  "erp.accounts": ["GET", "/api/accounts"],
  "erp.account": ["GET", "/api/accounts/:id"],
  "erp.refresh": ["POST", "/api/synchronizations/balancesAndTransactions/refresh"],
  "erp.syncState": ["GET", "/api/synchronizations/balancesAndTransactions/currentState"],
  "erp.transactions": ["GET", "/api/accounts/:id/transactions"],
  "erp.missingDates": ["GET", "/api/accounts/:id/transactionsMissingDates"],
  "erp.createPayment": ["POST", "/api/payments/sepa-credit-transfers"],
  "erp.paymentStatus": ["GET", "/api/payments/:id/status"],
  "erp.createBulkPayment": ["POST", "/api/bulk-payments/sepa-credit-transfers"],
  "erp.bulkPaymentStatus": ["GET", "/api/bulk-payments/:id/status"],
  "erp.createInvoice": ["POST", "/api/invoices"],
} as const;

export type InfopayCall = keyof typeof CALLS;

export const PAGES = {
  checkout: "/infopay/checkout",
  sca: "/infopay/sca",
  bank: "/infopay/bank",
} as const;

export function isCall(name: string): name is InfopayCall {
  return Object.hasOwn(CALLS, name);
}

export function pathOf(call: InfopayCall, id: string): string {
  return CALLS[call][1].replace(":id", id);
}
