import { readForm } from "../../form.ts";
import { parseDecimal } from "../../infopay/decimal.ts";
import { followUp } from "../follow-ups.ts";
import { requireInstalled, setActive, uninstall } from "../installation.ts";
import { approve, launchUrl, parseAuthorization } from "../oauth.ts";
import { activationPage } from "../pages/activation.ts";
import { adminPage } from "../pages/admin.ts";
import { consentPage } from "../pages/consent.ts";
import { ordersPage } from "../pages/orders.ts";
import { sendWebhook } from "../webhooks.ts";
import type { ShopRoute } from "./shop-route.ts";

export function addAdminRoutes(route: ShopRoute, clientId: string): void {
  route("GET", "/admin", adminPage);
  route("GET", "/admin/app", (shop, context) => context.redirect(launchUrl(shop)));
  route("POST", "/admin/app/uninstall", async (shop, context) => {
    uninstall(shop);
    await sendWebhook(shop, "app/uninstalled");
    return context.redirect(`${shop.url}/admin`, 303);
  });
  route("POST", "/admin/settings", async (shop, context) => {
    const form = await readForm(context);
    const capture = form.get("capture") === "manual" ? "manual" : "automatic";
    shop.settings = { ...shop.settings, capture, testMode: form.get("mode") !== "live" };
    return context.redirect(`${shop.url}/admin`, 303);
  });

  route("GET", "/admin/oauth/authorize", (shop, context) => {
    const authorization = parseAuthorization(shop, new URL(context.req.url).searchParams);
    return shop.installation.installed
      ? context.redirect(approve(shop, authorization))
      : consentPage(shop, authorization);
  });
  route("POST", "/admin/oauth/authorize", (shop, context) =>
    context.redirect(approve(shop, parseAuthorization(shop, new URL(context.req.url).searchParams)), 303),
  );

  const activation = `/services/payments_partners/gateways/${clientId}/settings`;
  route("GET", activation, (shop) => {
    requireInstalled(shop);
    return activationPage(shop);
  });
  route("POST", activation, async (shop, context) => {
    setActive(shop, (await readForm(context)).get("active") === "yes");
    return context.redirect(`${shop.url}${activation}`, 303);
  });

  route("GET", "/admin/orders", ordersPage);
  for (const type of ["refund", "capture", "void"] as const) {
    route("POST", `/admin/orders/:payment/${type}`, async (shop, context) => {
      const typed = (await readForm(context)).get("amount") ?? "";
      const amount = type === "void" ? undefined : (parseDecimal(typed.trim().replace(",", "."), 2) ?? NaN);
      await followUp(shop, type, context.req.param("payment") ?? "", { amount });
      return context.redirect(`${shop.url}/admin/orders`, 303);
    });
  }
}
