import { readForm } from "../../form.ts";
import { findObstacle, openCheckout, pay, type Checkout } from "../checkout.ts";
import { orderOfCheckout } from "../orders.ts";
import { checkoutPage, readCustomer } from "../pages/checkout.ts";
import { PRODUCTS } from "../pages/products.ts";
import { storefrontPage } from "../pages/storefront.ts";
import { thankYouPage } from "../pages/thank-you.ts";
import { Refusal } from "../refusal.ts";
import type { Shop } from "../shop.ts";
import type { ShopRoute } from "./shop-route.ts";

export function addStorefrontRoutes(route: ShopRoute): void {
  route("GET", "", storefrontPage);
  route("POST", "/checkouts", async (shop, context) => {
    const handle = (await readForm(context)).get("product");
    const product = PRODUCTS.find((candidate) => candidate.handle === handle);
    if (product === undefined) throw new Refusal("The shop has no such product.");
    return context.redirect(openCheckout(shop, product).url, 303);
  });

  route("GET", "/checkouts/:token", (shop, context) => {
    const checkout = findCheckout(shop, context.req.param("token"));
    if (orderOfCheckout(shop, checkout.token)) return context.redirect(`${checkout.url}/thank_you`);
    return checkoutPage(shop, checkout, findObstacle(shop, checkout));
  });
  route("POST", "/checkouts/:token", async (shop, context) => {
    const checkout = findCheckout(shop, context.req.param("token"));
    checkout.customer = readCustomer(await readForm(context));
    try {
      const { redirectUrl, problem } = await pay(shop, checkout, {});
      if (redirectUrl !== undefined) return context.redirect(new URL(redirectUrl).href, 303);
      return await checkoutPage(shop, checkout, `The payment could not be started. Try again. ${problem ?? ""}`);
    } catch (error) {
      if (error instanceof Refusal) return checkoutPage(shop, checkout, error.message);
      throw error;
    }
  });

  route("GET", "/checkouts/:token/processing", (shop, context) => {
    const { token, url } = findCheckout(shop, context.req.param("token"));
    return context.redirect(orderOfCheckout(shop, token) ? `${url}/thank_you` : url);
  });
  route("GET", "/checkouts/:token/thank_you", (shop, context) => {
    const checkout = findCheckout(shop, context.req.param("token"));
    const order = orderOfCheckout(shop, checkout.token);
    return order ? thankYouPage(shop, checkout, order) : context.redirect(checkout.url);
  });
}

function findCheckout(shop: Shop, token: string = ""): Checkout {
  const checkout = shop.checkouts.get(token);
  if (checkout === undefined) throw new Refusal("The shop has no such checkout.");
  return checkout;
}
