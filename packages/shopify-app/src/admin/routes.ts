import { Hono } from "hono";
import { setCookie } from "hono/cookie";
import type { App } from "../app.ts";
import { limitBody } from "../body-limit.ts";
import { countCases } from "../cases/cases.ts";
import { openDesk } from "../office/desk.ts";
import { localeOf } from "../pages/locale.ts";
import { noticePage } from "../pages/notice.ts";
import { type LoggedIn, requireLogin } from "./login.ts";

const MAX_BODY_KIB = 256;

/** The start of every group of routes for a merchant. The shop always comes from the login, never from the request. */
export function adminRoutes(app: App): Hono<LoggedIn> {
  const routes = new Hono<LoggedIn>();
  routes
    .use(limitBody(MAX_BODY_KIB, (context) => noticePage(context, 413, "tooLarge")))
    .use(requireLogin(app))
    .use(async (context, next) => {
      const { shop } = context.var.login;
      const locale = localeOf(context);
      if (context.req.query("lang") !== undefined)
        setCookie(context, "language", locale, { httpOnly: true, sameSite: "Lax" });
      const desk = openDesk(app, shop, locale);
      context.set("desk", desk);
      context.set("countReviews", async () => (await desk.count()).count + (await countCases(app, shop)));
      await next();
    });
  return routes;
}
