import { CookieNotFound, InvalidOAuthError } from "@shopify/shopify-api";
import { describeError } from "@stotinka/core/internal";
import { type Context, Hono } from "hono";
import { deleteCookie, getCookie, setCookie } from "hono/cookie";
import { logIn } from "../admin/login.ts";
import type { App } from "../app.ts";
import { noticePage } from "../pages/notice.ts";
import { locate, shopSchema } from "../shopify/shops.ts";
import { tokenColumns } from "../shopify/tokens.ts";

const CALLBACK_PATH = "/auth/callback";
const RESTARTED_COOKIE = "stotinka_restarted";

/** The shop of a query that Shopify signed within the last 90 seconds. */
async function signedShop(app: App, { req }: Context): Promise<string | undefined> {
  const query = req.query();
  // The library takes a query with no timestamp, or one that is no number, as fresh for ever.
  if (!/^\d+$/.test(query.timestamp ?? "")) return undefined;
  const isSigned = await app.shopify.utils.validateHmac(query).catch(() => false);
  return isSigned ? shopSchema.safeParse(query.shop).data : undefined;
}

/** The library turns away user agents that look like bots, a headless browser's too. Shopify's signature is our test. */
function forLibrary({ req }: Context): Request {
  const browser = "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0";
  return new Request(req.url, { headers: { cookie: req.header("cookie") ?? "", "user-agent": browser } });
}

async function begin(app: App, context: Context, shop: string): Promise<Response> {
  const options = { shop, callbackPath: CALLBACK_PATH, isOnline: false, rawRequest: forLibrary(context) };
  const begun: unknown = await app.shopify.auth.begin(options);
  if (!(begun instanceof Response)) throw new TypeError("Shopify's library is set to another adapter than web-api.");
  for (const cookie of begun.headers.getSetCookie()) context.header("set-cookie", cookie, { append: true });
  return context.redirect(locate(app.config, begun.headers.get("location") ?? ""));
}

async function install(app: App, context: Context, shop: string): Promise<void> {
  const { session } = await app.shopify.auth.callback({ rawRequest: forLibrary(context), expiring: true });
  const now = app.now();
  const columns = { ...tokenColumns(app, session), installedAt: now };
  await app.db
    .insertInto("stotinka_shopify_shops")
    .values({ shop, ...columns })
    .onConflict((conflict) => conflict.column("shop").doUpdateSet(columns))
    .execute();
  // What waited for a token can go now.
  await app.db
    .updateTable("stotinka_shopify_reports")
    .set({ dueAt: now })
    .where("shop", "=", shop)
    .where("state", "in", ["due", "stuck"])
    .execute();
  app.log.info("A shop has authorised the app.", { shop });
}

/** Every launch goes through OAuth. That proves who the merchant is, and mends a lost token or a missed reinstall. */
export function oauthRoutes(app: App): Hono {
  const routes = new Hono();
  routes
    .get("/", async (context) => {
      const shop = await signedShop(app, context);
      return shop === undefined ? noticePage(context, 401, "openFromShopify") : begin(app, context, shop);
    })
    .get(CALLBACK_PATH, async (context) => {
      const shop = await signedShop(app, context);
      if (shop === undefined) return noticePage(context, 401, "openFromShopify");
      try {
        await install(app, context, shop);
      } catch (error) {
        // The library's cookie lasts a minute, which is less than it takes to read Shopify's consent page.
        if (error instanceof CookieNotFound && getCookie(context, RESTARTED_COOKIE) === undefined) {
          setCookie(context, RESTARTED_COOKIE, "1", { httpOnly: true, sameSite: "Lax", maxAge: 300 });
          return begin(app, context, shop);
        }
        app.log.warn("OAuth did not finish.", { shop, cause: describeError(error) });
        const isRefused = error instanceof CookieNotFound || error instanceof InvalidOAuthError;
        return noticePage(context, isRefused ? 401 : 502, "installFailed");
      }
      deleteCookie(context, RESTARTED_COOKIE);
      logIn(app, context, shop);
      return context.redirect("/settings", 303);
    });
  return routes;
}
