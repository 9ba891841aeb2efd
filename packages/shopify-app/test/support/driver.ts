import type { ShopifyPaymentSession } from "@stotinka/sandbox/shopify";
import type { GatewayAccount, GatewayDriver } from "../../../testing/test/gateway-suite.ts";
import type { Checkout, PlatformDriver } from "../../../testing/test/platform-suite.ts";
import { type Merchant, openShop, openShopWith } from "./merchant.ts";
import type { World } from "./world.ts";

interface ShopifyCheckout extends Checkout {
  merchant: Merchant;
  session: ShopifyPaymentSession;
}

export function driverOf(world: World): PlatformDriver<ShopifyCheckout> & GatewayDriver<ShopifyCheckout> {
  const thenWork = (request: Promise<unknown>) => request.then(() => world.advance());
  return {
    sandbox: world.sandbox,
    origins: world.origins,
    advance: world.advance,
    async checkOut({ capture, account }: { capture: "automatic" | "manual"; account?: GatewayAccount }) {
      const merchant = await (account ? openShopWith(world, account, { capture }) : openShop(world, { capture }));
      const session = await merchant.shop.checkout();
      // The ledger's payment starts when the shopper's browser arrives.
      await fetch(session.redirectUrl ?? "", { redirect: "manual" });
      return { merchant, session, amount: session.amount, payUrl: session.redirectUrl ?? "" };
    },
    orders: ({ merchant: { shop } }) =>
      Promise.resolve(
        shop.orders().map(({ status, amount, captured, refunded }) => ({
          payments: shop.sessions().filter(({ type, state }) => type === "payment" && state === "resolved").length,
          held: status === "authorized" ? amount : 0,
          captured,
          refunded,
        })),
      ),
    ledger: ({ merchant, session }) => merchant.ledger(session),
    capture: ({ merchant, session }, amount) => thenWork(merchant.shop.capture(session.id, { amount })),
    refund: ({ merchant, session }, amount) => thenWork(merchant.shop.refund(session.id, { amount })),
    cancel: ({ merchant, session }) => thenWork(merchant.shop.void(session.id)),
    editCart: ({ merchant, session }) =>
      merchant.shop.checkout({ checkout: session.checkout, body: { amount: "99.80" } }),
    sellOut({ merchant }) {
      merchant.inject({ fault: "user_error", on: "paymentSessionResolve", message: "The goods are sold out." });
      return Promise.resolve();
    },
  };
}

/** What was done outside Shopify is a case of the app's, so it is read from the page that shows it beside the reviews. */
export function gatewayDriverOf(world: World): GatewayDriver<ShopifyCheckout> {
  return {
    ...driverOf(world),
    async ledger({ merchant, session }) {
      const payment = await merchant.ledger(session);
      const cases = (await merchant.attention()).match(/data-report="elsewhere"/g) ?? [];
      const review = { code: "order_not_updated", message: "", operationId: null, openedAt: new Date() } as const;
      return { ...payment, reviews: [...payment.reviews, ...cases.map(() => review)] };
    },
  };
}
