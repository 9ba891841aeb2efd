import { type Payment, StotinkaError } from "@stotinka/core";
import { returnAddresses } from "@stotinka/core/internal";
import {
  ConfigArgService,
  type ID,
  type Order,
  OrderService,
  PaymentMethodService,
  type RequestContext,
  isGraphQlErrorResult,
} from "@vendure/core";
import type { Host } from "../host.ts";
import { logger } from "../logger.ts";
import { toMinorUnits } from "../money.ts";
import { amountDue } from "../orders/amount-due.ts";
import { fingerprintOf, soldOut } from "../orders/cart.ts";
import { loadOrder, loadWholeOrder } from "../orders/load.ts";
import { withLockedOrder } from "../orders/lock.ts";
import { accountOf } from "../orders/method.ts";
import { type Origin, originOf } from "../orders/origin.ts";
import { ledgerPaymentsOf, nextReference } from "../orders/references.ts";
import { ARRANGING } from "../orders/states.ts";
import { dropLapsedCoupons } from "./coupons.ts";
import { customerOf } from "./customer.ts";
import { linesOf } from "./lines.ts";
import { Obstacle, paymentObstacle, transferUnderWay, transitionObstacle } from "./obstacles.ts";
import { isSignedInAs, sessionDigest } from "./session.ts";

export interface StartRequest {
  /** The code of a PaymentMethod. */
  readonly method: string;
  readonly returnUrl?: string | null;
  readonly cancelUrl?: string | null;
}

/** Gives the whole order, waiting for a payment. */
async function arrange(host: Host, ctx: RequestContext, { id, state }: Order): Promise<Order> {
  if (state === "AddingItems") {
    const moved = await host.injector.get(OrderService).transitionToState(ctx, id, "ArrangingPayment");
    if (isGraphQlErrorResult(moved)) throw transitionObstacle(moved);
  }
  // Only now, because the shop's own process may change the order on the way.
  const order = await loadWholeOrder(host, ctx, id);
  if (order === undefined || !ARRANGING.includes(order.state)) throw new Obstacle("OrderPaymentStateError", {});
  const missing = await soldOut(host, ctx, order);
  if (missing.length > 0) throw paymentObstacle("out_of_stock", `Out of stock: ${missing.join(", ")}.`);
  if (amountDue(order) <= 0) throw paymentObstacle("nothing_due", "The order has nothing left to pay.");
  return order;
}

async function eligibleAccount({ injector }: Host, ctx: RequestContext, order: Order, code: string): Promise<string> {
  const methods = await injector.get(PaymentMethodService).getActivePaymentMethods(ctx);
  const method = methods.find((each) => each.code === code);
  const account = method && accountOf(method);
  if (method === undefined || account === undefined) {
    const eligibilityCheckerMessage = "This channel has no enabled method with this code and the stotinka handler.";
    throw new Obstacle("IneligiblePaymentMethodError", { eligibilityCheckerMessage });
  }
  if (method.checker === null) return account;
  const checker = injector.get(ConfigArgService).getByCode("PaymentMethodEligibilityChecker", method.checker.code);
  const verdict = await checker.check(ctx, order, method.checker.args, method);
  if (verdict === true) return account;
  throw new Obstacle("IneligiblePaymentMethodError", { eligibilityCheckerMessage: verdict || undefined });
}

/** What may not change under an open payment, which the core would hand back with the metadata that it was first given. */
const TERMS = ["cart", "method", "languageCode", "signedIn"] as const;

async function start(host: Host, ctx: RequestContext, orderId: ID, request: StartRequest): Promise<Payment | Obstacle> {
  const { payments, settings } = host;
  const found = await loadOrder(host, ctx, orderId);
  if (found === undefined) return new Obstacle("OrderPaymentStateError", {});
  const earlier = await ledgerPaymentsOf(host, found);
  // Not thrown, so that a lapsed coupon stays removed.
  const obstacle = transferUnderWay(earlier) ?? (await dropLapsedCoupons(host, ctx, found));
  if (obstacle !== undefined) return obstacle;

  const order = await arrange(host, ctx, found);
  const account = await eligibleAccount(host, ctx, order, request.method);
  const { currencyCode } = order;
  const place = { scope: String(ctx.channelId), reference: nextReference(order) };
  const origin: Origin = {
    ...{ orderId, channelId: ctx.channelId, method: request.method, languageCode: ctx.languageCode, currencyCode },
    cart: fingerprintOf(order),
    session: sessionDigest(ctx),
    signedIn: isSignedInAs(ctx, order),
  };
  const amount = toMinorUnits(host, amountDue(order), currencyCode);
  const values = { order_code: order.code, channel_code: ctx.channel.code, language_code: ctx.languageCode };
  const addresses = returnAddresses(settings, values, request);

  // Read again, as the shopper may have begun a transfer meanwhile.
  for (const payment of earlier.length === 0 ? [] : await payments.find(place)) {
    const before = originOf(payment);
    if (payment.status === "open" && TERMS.some((name) => before[name] !== origin[name]))
      await payments.cancel(payment.id);
  }
  return payments.start({
    ...place,
    ...addresses,
    account,
    amount,
    currency: currencyCode,
    capture: typeof settings.capture === "string" ? settings.capture : settings.capture[account],
    locale: settings.locale ?? ctx.languageCode,
    customer: customerOf(order, origin.signedIn),
    lines: linesOf(host, ctx, order, amount),
    metadata: origin,
  });
}

/** These are about the request. The others are about the set-up, which is none of a shopper's business. */
const SHOWN_CODES: readonly string[] = ["invalid_input", "unsupported", "already_paid", "limit_reached"];

function toObstacle(error: unknown): Obstacle {
  if (error instanceof Obstacle) return error;
  if (!(error instanceof StotinkaError)) throw error;
  const { code, message } = error;
  if (SHOWN_CODES.includes(code)) return paymentObstacle(code, message);
  logger.error("A payment could not be started.", { cause: message });
  return paymentObstacle(code, "The payment could not be started. See the shop's log.");
}

/** Starts a payment of all that is due. Whatever could stand in the order's way is checked before the money moves. */
export async function startPayment(
  host: Host,
  ctx: RequestContext,
  orderId: ID,
  request: StartRequest,
): Promise<Payment | Obstacle> {
  const started = await withLockedOrder(host, ctx, orderId, (locked) => start(host, locked, orderId, request)).catch(
    toObstacle,
  );
  if (started instanceof Obstacle || started.charges.length === 0) return started;
  // The order refused this money earlier, and may be able to take it now.
  await host.payments.recheck(started.id, { wait: true });
  return host.payments.get(started.id);
}
