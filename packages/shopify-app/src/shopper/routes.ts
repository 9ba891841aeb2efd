import { describeError, holdsMoney, isRefusal } from "@stotinka/core/internal";
import { type Context, Hono } from "hono";
import type { Account } from "../accounts/accounts.ts";
import type { App } from "../app.ts";
import type { SessionRow } from "../database/tables.ts";
import { noticePage } from "../pages/notice.ts";
import {
  type Checkout,
  SESSION_LIFE_MS,
  isCurrent,
  isUndecided,
  loadCheckout,
  paidSession,
  pendingSession,
} from "../sessions/checkout.ts";
import { customerIn } from "../sessions/customer.ts";
import { findShop } from "../shopify/shops.ts";
import { choicesOf } from "./choices.ts";
import { descriptionOf, shopperPage } from "./page.ts";

interface Visit {
  readonly context: Context;
  readonly session: SessionRow;
  readonly checkout: Checkout;
}

function fits(app: App, account: Account, { environment, currency, capture }: SessionRow): boolean {
  if (account.state === "off" || account.offer.environment !== environment) return false;
  try {
    const { currencies, followUps } = app.accounts.gatewayOf(account).capabilities;
    return (currencies?.includes(currency) ?? true) && (capture === "automatic" || followUps.capture !== undefined);
  } catch (error) {
    // A certificate that has expired must not take the shop's other accounts with it.
    app.log.error("An account cannot be used.", {
      shop: account.shop,
      account: account.name,
      cause: describeError(error),
    });
    return false;
  }
}

/** Where a checkout stands once the shopper has been to the gateway. */
async function outcome(app: App, { context, session, checkout }: Visit): Promise<Response> {
  const { report } = paidSession(checkout) ?? pendingSession(checkout) ?? {};
  if (report?.redirectUrl != null) return context.redirect(report.redirectUrl, 303);
  if (report?.verdict === "pending") return shopperPage(context, session, "underWay");
  if (report !== undefined) return shopperPage(context, session, report.state === "accepted" ? "paid" : "unreported");

  const payments = await app.payments.find({ scope: session.shop, reference: session.reference });
  const paid = payments.filter(({ charges }) => charges.some(holdsMoney));
  if (paid.length > 0)
    return shopperPage(context, session, paid.some(({ reviews }) => reviews.length > 0) ? "review" : "unreported");
  return shopperPage(context, session, payments.some(({ status }) => status === "processing") ? "underWay" : "closed");
}

async function start(app: App, { context, session }: Visit, account: string): Promise<Response> {
  const { shop, id, token, reference, amount, currency, capture, locale, cancelUrl } = session;
  const done = `${app.config.appUrl}/checkout/${token}/done`;
  // Written first, so that money can never arrive for a session that is not known to have been opened.
  await app.db
    .updateTable("stotinka_shopify_sessions")
    .set({ openedAt: app.now() })
    .where((row) => row.and({ shop, id }))
    .execute();
  try {
    const payment = await app.payments.start({
      ...{ scope: shop, reference, account, amount, currency, capture, locale, cancelUrl },
      description: descriptionOf(session),
      returnUrl: done,
      // It has no `id`: Shopify names no signed-in customer, so nobody's stored cards are opened.
      customer: customerIn(app, session),
      // Shopify's rules for payments apps forbid Apple Pay and Google Pay.
      wallets: false,
      expiresAt: new Date(session.createdAt + SESSION_LIFE_MS),
    });
    if (payment.status === "open") return context.redirect(payment.payUrl, 303);
    // The checkout has money that no order took, and this session may.
    await app.payments.recheck(payment.id, { wait: true });
  } catch (error) {
    if (!isRefusal(error)) throw error;
    if (error.code !== "already_paid") {
      app.log.warn("A payment could not be started.", { shop, session: id, account, cause: error.message });
      return shopperPage(context, session, "cannotStart");
    }
  }
  return context.redirect(done, 303);
}

async function pay(app: App, visit: Visit): Promise<Response> {
  const { context, session, checkout } = visit;
  const own = checkout.find(({ id }) => id === session.id);
  const isOver = session.sealed === null || app.now() >= session.createdAt + SESSION_LIFE_MS;
  if (
    isOver ||
    own === undefined ||
    !isUndecided(checkout, own) ||
    (paidSession(checkout) ?? pendingSession(checkout))
  ) {
    return outcome(app, visit);
  }
  if (!isCurrent(checkout, session)) return shopperPage(context, session, "changed");

  const canReport = (await findShop(app, session.shop))?.sealed != null;
  const accounts = (canReport ? await app.accounts.list(session.shop) : []).filter((account) =>
    fits(app, account, session),
  );
  const chosen =
    accounts.length === 1 ? accounts[0] : accounts.find(({ name }) => name === context.req.query("account"));
  if (chosen !== undefined) return start(app, visit, chosen.name);
  return shopperPage(
    context,
    session,
    accounts.length === 0 ? "noAccount" : "choose",
    choicesOf(app, accounts, session.locale),
  );
}

/** `/{token}` is a session's `redirect_url`, and `/{token}/done` is where the ledger sends a shopper who has paid. */
export function shopperRoutes(app: App): Hono {
  const routes = new Hono();
  for (const [path, handler] of [
    ["/:token{[\\w-]+}", pay],
    ["/:token{[\\w-]+}/done", outcome],
  ] as const) {
    routes.get(path, async (context) => {
      const session = await app.db
        .selectFrom("stotinka_shopify_sessions")
        .selectAll()
        .where("token", "=", context.req.param("token"))
        .executeTakeFirst();
      if (session === undefined) return noticePage(context, 404, "notFound");
      return handler(app, { context, session, checkout: await loadCheckout(app, session.shop, session.reference) });
    });
  }
  return routes;
}
