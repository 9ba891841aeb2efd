import { Hono } from "hono";
import { readForm } from "../form.ts";
import type { SandboxEnv } from "../server.ts";
import { isPayable } from "./orders.ts";
import { orderPage, problemPage } from "./page.ts";
import type { Platform } from "./platform.ts";
import { CARDS, tryCard, wayBack } from "./shopper.ts";

export function pageRoutes(platform: Platform): Hono<SandboxEnv> {
  const routes = new Hono<SandboxEnv>();
  routes.on(["GET", "POST"], "/pay/:id/", async (context) => {
    const form = await readForm(context);
    platform.catchUp();
    const order = platform.orders.get(context.req.param("id"));
    if (order === undefined) return problemPage(404, "There is no such order. Start again from the shop");
    if (context.req.method !== "POST") return orderPage(order);

    if (isPayable(order) && form.has("cancel")) platform.end(order, "cancelled");
    else if (isPayable(order)) {
      const method = order.methods.find((each) => each === form.get("method"));
      const card = form.get("card") ?? "";
      if (method === undefined || !CARDS.has(card)) return problemPage(400, "Choose a method and a test card");
      tryCard(platform, order, { method, card });
    }
    // After an error the shopper stays, and can try again on the same order.
    return context.redirect((isPayable(order) ? undefined : wayBack(order)) ?? context.req.url, 303);
  });
  return routes;
}
