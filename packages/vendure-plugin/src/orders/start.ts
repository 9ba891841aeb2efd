import { type Payment, type StartInput, StotinkaError } from "@stotinka/core";
import { allowedAddress, fillTemplate } from "@stotinka/core/internal";
import {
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
import { fingerprintOf, soldOut } from "./cart.ts";
import { dropLapsedCoupons } from "./coupons.ts";
import { customerOf } from "./customer.ts";
import { linesOf } from "./lines.ts";
import { type Origin, accountOf, amountDue, ledgerPaymentsOf, nextReference, originOf } from "./link.ts";
import { loadOrder } from "./load.ts";
import { withLockedOrder } from "./lock.ts";
import { Obstacle, transferUnderWay } from "./obstacles.ts";
import { isSignedInAs, sessionDigest } from "./session.ts";
import { ARRANGING } from "./states.ts";

export interface StartRequest {
  /** The code of a PaymentMethod. */
  readonly method: string;
  readonly returnUrl?: string | null;
  readonly cancelUrl?: string | null;
}

async function awaitingOrder(host: Host, ctx: RequestContext, id: ID): Promise<Order> {
  let order = await loadOrder(host, ctx, id);
  if (order?.state === "AddingItems") {
    const moved = await host.injector.get(OrderService).transitionToState(ctx, id, "ArrangingPayment");
    if (isGraphQlErrorResult(moved)) {
      const { transitionError, fromState, toState } = moved;
      throw new Obstacle("OrderStateTransitionError", { transitionError, fromState, toState });
    }
    order = await loadOrder(host, ctx, id);
  }
  if (order === undefined || !ARRANGING.includes(order.state)) throw new Obstacle("OrderPaymentStateError", {});

  const missing = await soldOut(host, ctx, order);
  if (missing.length > 0) {
    throw new Obstacle("StotinkaPaymentError", {
      code: "out_of_stock",
      reason: `Out of stock: ${missing.join(", ")}.`,
    });
  }
  if (amountDue(order) <= 0) {
    throw new Obstacle("StotinkaPaymentError", { code: "nothing_due", reason: "The order has nothing left to pay." });
  }
  return order;
}

async function eligibleAccount({ injector }: Host, ctx: RequestContext, order: Order, code: string): Promise<string> {
  const methods = injector.get(PaymentMethodService);
  const method = (await methods.getActivePaymentMethods(ctx)).find((each) => each.code === code);
  const account = method && accountOf(method);
  if (account === undefined) {
    const eligibilityCheckerMessage = "This channel has no enabled method with this code and the stotinka handler.";
    throw new Obstacle("IneligiblePaymentMethodError", { eligibilityCheckerMessage });
  }
  const { paymentMethod, checker } = await methods.getMethodAndOperations(ctx, code);
  const verdict = (await checker?.check(ctx, order, paymentMethod.checker?.args ?? [], paymentMethod)) ?? true;
  if (verdict === true) return account;
  throw new Obstacle("IneligiblePaymentMethodError", { eligibilityCheckerMessage: verdict || undefined });
}

function addresses(
  { settings }: Host,
  ctx: RequestContext,
  order: Order,
  request: StartRequest,
): Pick<StartInput, "returnUrl" | "cancelUrl"> {
  const values = { order_code: order.code, channel_code: ctx.channel.code, language_code: ctx.languageCode };
  const fill = (template: string): string => fillTemplate(template, values);
  const own = { returnUrl: fill(settings.returnUrl), cancelUrl: settings.cancelUrl && fill(settings.cancelUrl) };
  const allowed = [own.returnUrl, own.cancelUrl ?? own.returnUrl, ...settings.returnOrigins];
  return {
    returnUrl: allowedAddress(request.returnUrl && fill(request.returnUrl), own.returnUrl, allowed),
    cancelUrl: allowedAddress(request.cancelUrl && fill(request.cancelUrl), own.cancelUrl, allowed),
  };
}

async function start(host: Host, ctx: RequestContext, orderId: ID, request: StartRequest): Promise<Payment> {
  const { payments, settings } = host;
  const order = await awaitingOrder(host, ctx, orderId);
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
  const input: StartInput = {
    ...place,
    ...addresses(host, ctx, order, request),
    account,
    amount,
    currency: currencyCode,
    capture: typeof settings.capture === "string" ? settings.capture : settings.capture[account],
    locale: settings.locale ?? ctx.languageCode,
    customer: customerOf(order, origin.signedIn),
    lines: linesOf(host, ctx, order, amount),
    metadata: origin,
  };

  // The core would hand an open payment back with the metadata that it was first given.
  for (const earlier of await payments.find(place)) {
    const before = originOf(earlier);
    const same = (["cart", "method", "languageCode", "signedIn"] as const).every(
      (name) => before[name] === origin[name],
    );
    if (earlier.status === "open" && !same) await payments.cancel(earlier.id);
  }
  return payments.start(input);
}

/** These are about the request. The others are about the set-up, which is none of a shopper's business. */
const SHOWN_CODES: readonly string[] = ["invalid_input", "unsupported", "already_paid", "limit_reached"];

function toObstacle(error: unknown): Obstacle {
  if (error instanceof Obstacle) return error;
  if (!(error instanceof StotinkaError)) throw error;
  const { code, message } = error;
  if (SHOWN_CODES.includes(code)) return new Obstacle("StotinkaPaymentError", { code, reason: message });
  logger.error("A payment could not be started.", { cause: message });
  return new Obstacle("StotinkaPaymentError", {
    code,
    reason: "The payment could not be started. See the shop's log.",
  });
}

/** Starts a payment of all that is due. Whatever could stand in the order's way is checked before the money moves. */
export async function startPayment(
  host: Host,
  ctx: RequestContext,
  orderId: ID,
  request: StartRequest,
): Promise<Payment | Obstacle> {
  const started = await withLockedOrder(host, ctx, orderId, async (locked) => {
    const order = await host.injector.get(OrderService).findOne(locked, orderId, ["channels", "payments"]);
    const underWay = order && transferUnderWay(await ledgerPaymentsOf(host, order));
    return underWay ?? (await dropLapsedCoupons(host, locked, orderId)) ?? start(host, locked, orderId, request);
  }).catch(toObstacle);
  if (started instanceof Obstacle || started.charges.length === 0) return started;
  // The order refused this money earlier, and may be able to take it now.
  await host.payments.recheck(started.id, { wait: true });
  return host.payments.get(started.id);
}
