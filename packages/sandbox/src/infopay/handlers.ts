import type { Handler } from "./call.ts";
import type { CheckoutApi } from "./checkout/api.ts";
import type { ErpApi } from "./erp/api.ts";
import type { InfopayCall } from "./paths.ts";

export function handlersOf(checkout: CheckoutApi, erp: ErpApi): Record<InfopayCall, Handler> {
  return {
    "checkout.createSession": (call) => checkout.createSession(call),
    "checkout.checkSession": (call) => checkout.checkSession(call),
    "checkout.closeSession": (call) => checkout.closeSession(call),
    "checkout.createPaymentRequest": (call) => checkout.createPaymentRequest(call),
    "checkout.status": (call) => checkout.status(call),
    "erp.createSession": (call) => erp.createSession(call),
    "erp.checkSession": (call) => erp.checkSession(call),
    "erp.closeSession": (call) => erp.closeSession(call),
    "erp.accounts": (call) => erp.accounts(call),
    "erp.account": (call) => erp.account(call),
    "erp.refresh": (call) => erp.refresh(call),
    "erp.syncState": (call) => erp.syncState(call),
    "erp.transactions": (call) => erp.transactions(call),
    "erp.missingDates": (call) => erp.missingDates(call),
    "erp.createPayment": (call) => erp.createPayment(call, { bulk: false }),
    "erp.paymentStatus": (call) => erp.paymentStatus(call, { bulk: false }),
    "erp.createBulkPayment": (call) => erp.createPayment(call, { bulk: true }),
    "erp.bulkPaymentStatus": (call) => erp.paymentStatus(call, { bulk: true }),
    "erp.createInvoice": (call) => erp.createInvoice(call),
  };
}
