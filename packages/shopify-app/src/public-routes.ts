import { describeError } from "@stotinka/core/internal";
import { Hono } from "hono";
import { HTTPException } from "hono/http-exception";
import { languageDetector } from "hono/language";
import { routePath } from "hono/route";
import type { App } from "./app.ts";
import { clientAddress } from "./client-address.ts";
import { LEDGER_PATH } from "./config.ts";
import { oauthRoutes } from "./install/oauth.ts";
import { webhookRoutes } from "./install/webhooks.ts";
import { officeRoutes } from "./office/routes.ts";
import { noticePage } from "./pages/notice.ts";
import { settingsRoutes } from "./settings/routes.ts";
import { shopperRoutes } from "./shopper/routes.ts";

/** All that browsers, gateways and Shopify's webhooks reach. Shopify's session requests have a port of their own. */
export function publicRoutes(app: App): Hono {
  const routes = new Hono();
  routes
    .get("/health", (context) => context.json({ status: "ok" }))
    .get("/ready", async (context) => {
      const checks = await Promise.allSettled([
        app.db.selectFrom("stotinka_shopify_migrations").select("version").execute(),
        app.payments.find({ reference: "ready" }),
      ]);
      const isReady = checks.every(({ status }) => status === "fulfilled");
      return context.json({ status: isReady ? "ok" : "database unavailable" }, isReady ? 200 : 503);
    })
    .use(async (context, next) => {
      const began = performance.now();
      await next();
      // The route and not the path, which can hold a shopper's token.
      const request = { method: context.req.method, route: routePath(context), status: context.res.status };
      app.log.info("A request was answered.", { ...request, ms: Math.round(performance.now() - began) });
    })
    .all(`${LEDGER_PATH}/*`, (context) =>
      app.payments.handle(context.req.raw, clientAddress(context, app.config.proxyHops)),
    )
    .route("/webhooks", webhookRoutes(app))
    .use(
      languageDetector({
        supportedLanguages: ["bg", "en"],
        fallbackLanguage: "en",
        order: ["querystring", "cookie", "header"],
        caches: false,
      }),
    )
    .use(async (context, next) => {
      context.header("cache-control", "no-store");
      context.header("referrer-policy", "strict-origin");
      await next();
    })
    .route("/checkout", shopperRoutes(app))
    .route("/settings", settingsRoutes(app))
    .route("/office", officeRoutes(app))
    .route("/", oauthRoutes(app))
    .notFound((context) => noticePage(context, 404, "notFound"))
    .onError((error, context) => {
      if (error instanceof HTTPException) return error.getResponse();
      app.log.error("A request failed.", { route: routePath(context), cause: describeError(error) });
      return noticePage(context, 503, "unavailable");
    });
  return routes;
}
