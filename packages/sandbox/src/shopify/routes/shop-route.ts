import type { Context, Hono } from "hono";
import type { SandboxEnv } from "../../server.ts";
import { problemPage } from "../pages/frame.ts";
import type { Platform } from "../platform.ts";
import { Refusal } from "../refusal.ts";
import type { Shop } from "../shop.ts";

type Handler = (shop: Shop, context: Context<SandboxEnv>) => Response | Promise<Response>;

/** Adds a route that every shop has. */
export type ShopRoute = (method: "GET" | "POST", path: string, handler: Handler) => void;

export function shopRoutes(app: Hono<SandboxEnv>, platform: Platform): ShopRoute {
  return (method, path, handler): void => {
    app.on(method, `/:shop${path}`, async (context) => {
      const shop = platform.shops.get(context.req.param("shop"));
      if (shop === undefined) return context.notFound();
      try {
        return await handler(shop, context);
      } catch (error) {
        if (error instanceof Refusal) return problemPage(shop, error.message);
        throw error;
      }
    });
  };
}
