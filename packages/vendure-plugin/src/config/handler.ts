import type { Payment } from "@stotinka/core";
import { describeUnsuccessful, endHold, followUpsOf, withdrawSale } from "@stotinka/core/internal";
import {
  type CancelPaymentErrorResult,
  type CancelPaymentResult,
  type CreateRefundResult,
  IllegalOperationError,
  LanguageCode,
  type Payment as OrderPayment,
  PaymentMethodHandler,
  type RequestContext,
  type SettlePaymentErrorResult,
  type SettlePaymentResult,
} from "@vendure/core";
import { reserveRefund } from "../booking/reserve.ts";
import type { Host } from "../host.ts";
import { ledgerIdOf } from "../orders/booked.ts";
import { lockOrder, lockedPaymentState } from "../orders/lock.ts";
import { CODE } from "../orders/method.ts";
import { explainingRefusals, refusalOf } from "../refusals.ts";

/** The width of Vendure's column. */
const MAX_MESSAGE = 255;

const ENDS = {
  capture: { state: "Settled", otherwise: "Only an authorized payment can be settled." },
  void: { state: "Cancelled", otherwise: "Only an authorized payment can be cancelled. Refund a settled one." },
} as const;

/** A settled payment is cancelled only where the gateway takes the sale back, as a lender does, or has done so. */
async function tryToWithdraw({ payments }: Host, seen: Payment, chargeId: string): Promise<string | undefined> {
  const payment = await withdrawSale(payments, seen, chargeId);
  if (payment.charges.some(({ id, captured }) => id === chargeId && captured === 0)) return undefined;
  const tried = followUpsOf(payment, chargeId).findLast(({ kind }) => kind === "void");
  return (tried && describeUnsuccessful(tried)) ?? ENDS.void.otherwise;
}

/** Gives the reason why the payment must stay as it is, if there is one. */
async function tryToEnd(
  host: Host,
  ctx: RequestContext,
  booked: OrderPayment,
  kind: keyof typeof ENDS,
): Promise<string | undefined> {
  const ledgerId = ledgerIdOf(booked);
  // An admin entered it by hand, and its money is none of the ledger's.
  if (ledgerId === undefined) return undefined;

  await lockOrder(host, ctx, booked.order.id);
  // Vendure saves its stale copy after any answer, so only a throw is safe here.
  if ((await lockedPaymentState(host, ctx, booked)) !== booked.state) {
    throw new IllegalOperationError("The payment has just changed. Reload the order.");
  }
  // Vendure asks the handler before it looks at the state.
  if (booked.state === ENDS[kind].state) return undefined;
  if (kind === "capture" && booked.state !== "Authorized") return ENDS.capture.otherwise;
  const payment = await host.payments.get(ledgerId);
  const why =
    booked.state === "Settled"
      ? await tryToWithdraw(host, payment, booked.transactionId)
      : await endHold(host.payments, payment, booked.transactionId, kind).catch(refusalOf);
  if (why === undefined && booked.errorMessage) booked.errorMessage = "";
  return why?.slice(0, MAX_MESSAGE);
}

export function paymentHandler(host: () => Host): PaymentMethodHandler {
  return new PaymentMethodHandler({
    code: CODE,
    description: [{ languageCode: LanguageCode.en, value: "Stotinka" }],
    args: {
      account: {
        type: "string",
        required: true,
        label: [{ languageCode: LanguageCode.en, value: "Account" }],
        description: [{ languageCode: LanguageCode.en, value: "Its name in the plugin's accounts, such as card" }],
      },
    },

    // Any shopper can reach this with any metadata. Real payments are booked from the ledger, and never come this way.
    createPayment(): never {
      throw new IllegalOperationError(
        "addPaymentToOrder cannot pay with this method. Call startStotinkaPayment, and send the shopper to its payUrl.",
      );
    },

    // A failure that names no state would make the payment Error, which can never be settled.
    async settlePayment(ctx, _order, booked): Promise<SettlePaymentResult | SettlePaymentErrorResult> {
      const errorMessage = await tryToEnd(host(), ctx, booked, "capture");
      const { state } = booked;
      return errorMessage === undefined || state === "Settled"
        ? { success: true }
        : { success: false, state, errorMessage };
    },

    async cancelPayment(ctx, _order, booked): Promise<CancelPaymentResult | CancelPaymentErrorResult> {
      const errorMessage = await tryToEnd(host(), ctx, booked, "void");
      const { state } = booked;
      return errorMessage === undefined || state === "Cancelled"
        ? { success: true }
        : { success: false, state, errorMessage };
    },

    // The admin's transaction may still roll back, so nothing is sent until the refund's row is known to exist.
    async createRefund(ctx, _input, amount, order, booked): Promise<CreateRefundResult> {
      const ledgerId = ledgerIdOf(booked);
      if (ledgerId === undefined) return { state: "Pending" };
      await lockOrder(host(), ctx, order.id);
      const transactionId = await explainingRefusals(() => reserveRefund(host(), ctx, { ledgerId, booked, amount }));
      return { state: "Pending", transactionId };
    },
  });
}
