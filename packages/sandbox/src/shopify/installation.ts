import { Refusal } from "./refusal.ts";
import { NOT_INSTALLED, type Shop } from "./shop.ts";

export function requireInstalled(shop: Shop): void {
  if (!shop.installation.installed) throw new Refusal("The app is not installed in this shop. Install it first.");
}

export function setActive(shop: Shop, active: boolean): void {
  requireInstalled(shop);
  if (active && !shop.installation.ready) {
    throw new Refusal(
      "The app has not said that it is ready. Finish its settings, so that it calls paymentsAppConfigure.",
    );
  }
  shop.installation = { ...shop.installation, active };
}

export function uninstall(shop: Shop): void {
  requireInstalled(shop);
  shop.tokens.revoke();
  shop.installation = NOT_INSTALLED;
}
