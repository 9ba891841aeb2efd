import type {
  AuthorizePaymentInput,
  AuthorizePaymentOutput,
  CancelPaymentInput,
  CancelPaymentOutput,
  CapturePaymentInput,
  CapturePaymentOutput,
  DeletePaymentInput,
  DeletePaymentOutput,
  GetPaymentStatusInput,
  GetPaymentStatusOutput,
  InitiatePaymentInput,
  InitiatePaymentOutput,
  PaymentProviderInput,
  PaymentSessionStatus,
  RefundPaymentInput,
  RefundPaymentOutput,
  RetrievePaymentInput,
  RetrievePaymentOutput,
  UpdatePaymentInput,
  UpdatePaymentOutput,
  WebhookActionResult,
} from "@medusajs/framework/types";
import { AbstractPaymentProvider } from "@medusajs/framework/utils";
import { type Payment, type PaymentStatus, type Payments, StotinkaError } from "@stotinka/core";
import { describeError, parse } from "@stotinka/core/internal";
import { z } from "zod";
import { asRefusal, refusal } from "../../errors.ts";
import { logger } from "../../modules/stotinka/host.ts";
import { toMinor } from "../../money.ts";
import { captureSchema } from "../../options.ts";
import { describeCartMisfit } from "../../orders/amount-due.ts";
import { placing } from "../../orders/placing.ts";
import { stotinka } from "../../stotinka.ts";
import { captureOrRefund, release } from "./follow-ups.ts";
import { startForSession } from "./start.ts";

const optionsSchema = z.strictObject({
  account: z.string("must name one of the plugin's accounts"),
  capture: captureSchema.optional(),
});

/** A decline is "pending": Medusa never again completes a cart on a session that has shown an error. */
const STATUSES: Partial<Record<PaymentStatus, PaymentSessionStatus>> = {
  paid: "captured",
  refunded: "captured",
  authorized: "authorized",
  voided: "canceled",
  processing: "pending_authorization",
};

/** A session's data is public, and a storefront's keys stay in it unless they are returned here. */
function sessionData({ id, payUrl }: Payment): Record<string, unknown> {
  return { payment_id: id, pay_url: payUrl, status_url: `${payUrl}/status` };
}

async function load({ data }: PaymentProviderInput): Promise<[Payments, Payment]> {
  const payments = await stotinka().payments();
  return [payments, await payments.get(String(data?.payment_id)).catch(asRefusal)];
}

function requireKey({ context }: PaymentProviderInput): string {
  if (context?.idempotency_key === undefined) throw refusal("Medusa gave no idempotency key, so nothing was sent.");
  return context.idempotency_key;
}

/** One provider for every gateway. State and amounts come from the ledger alone. */
export class StotinkaProvider extends AbstractPaymentProvider<z.output<typeof optionsSchema>> {
  static override identifier: string = "stotinka";

  // eslint-disable-next-line @typescript-eslint/no-useless-constructor -- the base class's is protected
  constructor(cradle: Record<string, unknown>, options: z.output<typeof optionsSchema>) {
    super(cradle, options);
  }

  static override validateOptions(options: Record<string, unknown>): void {
    parse(optionsSchema, options, "invalid_config", "provider options");
  }

  async initiatePayment(input: InitiatePaymentInput): Promise<InitiatePaymentOutput> {
    const payment = await startForSession(input, this.config).catch(asRefusal);
    return { id: payment.id, data: sessionData(payment), status: "pending" };
  }

  async authorizePayment(input: AuthorizePaymentInput): Promise<AuthorizePaymentOutput> {
    const [, payment] = await load(input);
    const placed = placing.get(payment.id);
    if (placed?.sessionId === undefined || placed.sessionId !== input.context?.idempotency_key) {
      return { status: "pending", data: input.data ?? {} };
    }

    // The cart could be edited until the completion took its lock.
    const misfit = placed.cartId === undefined ? undefined : await describeCartMisfit(payment, placed.cartId);
    if (misfit !== undefined) throw refusal(misfit);
    const { charge } = placed;
    if (charge === undefined) return { status: "pending_authorization", data: sessionData(payment) };
    // A hold that was captured before it had an order is booked as a capture afterwards.
    const status = payment.capture === "manual" ? "authorized" : "captured";
    const instalments = payment.operations.find(({ id }) => id === charge.id)?.instalments ?? null;
    return { status, data: { ...sessionData(payment), charge_id: charge.id, instalments } };
  }

  async capturePayment(input: CapturePaymentInput): Promise<CapturePaymentOutput> {
    await captureOrRefund(...(await load(input)), { kind: "capture", key: requireKey(input) }).catch(asRefusal);
    return { data: input.data ?? {} };
  }

  async refundPayment(input: RefundPaymentInput): Promise<RefundPaymentOutput> {
    const request = { kind: "refund", key: requireKey(input), amount: input.amount } as const;
    await captureOrRefund(...(await load(input)), request).catch(asRefusal);
    return { data: input.data ?? {} };
  }

  async cancelPayment(input: CancelPaymentInput): Promise<CancelPaymentOutput> {
    const [payments, payment] = await load(input);
    // Without a key it is Medusa undoing a failed write, and the payment may well be on an order.
    if (input.context?.idempotency_key === undefined) await payments.recheck(payment.id);
    else await release(payments, payment).catch(asRefusal);
    return { data: input.data ?? {} };
  }

  /** Never throws: Medusa would fail the cart's edit half-way, and leave it with a wrong total. */
  async deletePayment({ data }: DeletePaymentInput): Promise<DeletePaymentOutput> {
    try {
      await (await stotinka().payments()).cancel(String(data?.payment_id));
    } catch (error) {
      // The link then stays payable. Its money is still held against the cart before it makes an order.
      if (!(error instanceof StotinkaError) || error.code !== "not_found") {
        logger.warn("A deleted session's payment stays open.", { cause: describeError(error) });
      }
    }
    return {};
  }

  async updatePayment(input: UpdatePaymentInput): Promise<UpdatePaymentOutput> {
    const [, payment] = await load(input);
    const currency = input.currency_code.toUpperCase();
    if (currency === payment.currency && toMinor(input.amount, currency) === payment.amount) {
      return { data: sessionData(payment) };
    }
    throw refusal("The amount of a payment cannot change. Create a new payment session.");
  }

  async getPaymentStatus(input: GetPaymentStatusInput): Promise<GetPaymentStatusOutput> {
    const [, payment] = await load(input);
    return { status: STATUSES[payment.status] ?? "pending", data: input.data ?? {} };
  }

  async retrievePayment(input: RetrievePaymentInput): Promise<RetrievePaymentOutput> {
    const [, payment] = await load(input);
    return { data: { ...input.data, ...sessionData(payment), status: payment.status } };
  }

  /** Medusa's webhook route answers before anything is verified or stored, so the plugin has routes of its own. */
  getWebhookActionAndData(): Promise<WebhookActionResult> {
    return Promise.resolve({ action: "not_supported" });
  }
}
