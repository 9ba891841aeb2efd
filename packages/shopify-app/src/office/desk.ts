import type { Locale } from "@stotinka/core";
import { desksOf } from "@stotinka/core/internal";
import type { Desk, OrderLink } from "@stotinka/core/internal/office";
import type { App } from "../app.ts";
import { loadCheckouts, shownSession } from "../sessions/checkout.ts";
import { locate } from "../shopify/shops.ts";

/** The checkouts that the id or the `gid` of a session of any kind belongs to. */
async function referencesNamed({ db }: App, shop: string, text: string): Promise<string[]> {
  const id = text.replace(/^gid:\/\/shopify\/\w+\//, "");
  const followUps = await db
    .selectFrom("stotinka_shopify_follow_ups")
    .select("sessionId")
    .where((row) => row.and({ shop, id }))
    .where("kind", "in", ["refund", "capture", "void"])
    .execute();
  const sessions = await db
    .selectFrom("stotinka_shopify_sessions")
    .select("reference")
    .where("shop", "=", shop)
    .where("id", "in", [id, ...followUps.map(({ sessionId }) => sessionId)])
    .execute();
  return sessions.map(({ reference }) => reference);
}

/** Shopify sends no order number, so a payment goes by its session's id, and links to a search for that. */
async function ordersOf(
  app: App,
  shop: string,
  payments: readonly { readonly id: string; readonly reference: string }[],
): Promise<Map<string, OrderLink>> {
  const references = payments.map(({ reference }) => reference);
  const checkouts = await loadCheckouts(app, shop, references);
  const links = new Map<string, OrderLink>();
  for (const { id, reference } of payments) {
    const session = shownSession(checkouts.get(reference) ?? []);
    if (session === undefined) continue;
    const hasOrder = session.report !== undefined && session.report.state !== "refused";
    const search = `https://${shop}/admin/orders?query=${encodeURIComponent(session.id)}`;
    links.set(id, { name: session.id, url: hasOrder ? locate(app.config, search) : null });
  }
  return links;
}

/** Shopify vouches for the shop and names no member of its staff, so what they do is recorded in the shop's name. */
export function openDesk(app: App, shop: string, locale: Locale): Desk {
  return desksOf(app.payments.office).open({
    name: shop,
    scopes: [shop],
    may: ["read", "act", "refund"],
    strayOnly: true,
    locale,
    orders: {
      search: (text) => referencesNamed(app, shop, text),
      describe: (payments) => ordersOf(app, shop, payments),
    },
  });
}
