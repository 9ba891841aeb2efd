import { randomBytes } from "node:crypto";
import { MINUTE, SECOND } from "@stotinka/core/internal";
import type { Desk } from "@stotinka/core/internal/office";
import type { Context, MiddlewareHandler } from "hono";
import { getCookie, setCookie } from "hono/cookie";
import { timingSafeEqual } from "hono/utils/buffer";
import { z } from "zod";
import type { App } from "../app.ts";
import { noticePage } from "../pages/notice.ts";
import { findShop } from "../shopify/shops.ts";

const LOGIN_MS = 30 * MINUTE;

const loginSchema = z.object({ shop: z.string(), csrf: z.string(), expiresAt: z.number() });

type Login = z.output<typeof loginSchema>;
export interface LoggedIn {
  Variables: { login: Login; desk: Desk; countReviews: () => Promise<number> };
}

/** The prefix keeps a neighbouring host from planting the cookie. Plain HTTP is possible only on loopback. */
function cookieName({ config }: App): string {
  return `${config.appUrl.startsWith("https:") ? "__Host-" : ""}stotinka_login`;
}

/** The library's own cookie is no login: it is the same for a shop for ever. */
export function logIn(app: App, context: Context, shop: string): void {
  const login: Login = { shop, csrf: randomBytes(24).toString("base64url"), expiresAt: app.now() + LOGIN_MS };
  setCookie(context, cookieName(app), app.keyring.seal("login", login), {
    httpOnly: true,
    secure: app.config.appUrl.startsWith("https:"),
    sameSite: "Lax",
    maxAge: LOGIN_MS / SECOND,
  });
}

function readLogin(app: App, context: Context): Login | undefined {
  try {
    const login = app.keyring.open("login", getCookie(context, cookieName(app)) ?? "", loginSchema);
    return app.now() < login.expiresAt ? login : undefined;
  } catch {
    return undefined;
  }
}

/** Lets in the merchant of an installed shop. A POST must also carry that login's CSRF token. */
export function requireLogin(app: App): MiddlewareHandler<LoggedIn> {
  return async (context, next) => {
    const login = readLogin(app, context);
    if (login === undefined || (await findShop(app, login.shop))?.installedAt == null) {
      return noticePage(context, 401, "openFromShopify");
    }
    if (context.req.method === "POST") {
      const csrf = await context.req.parseBody().then(
        (body) => body.csrf,
        () => undefined,
      );
      if (typeof csrf !== "string" || !(await timingSafeEqual(csrf, login.csrf)))
        return noticePage(context, 403, "staleForm");
    }
    context.set("login", login);
    return next();
  };
}
