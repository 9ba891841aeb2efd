import { randomBytes } from "node:crypto";
import { StotinkaError } from "@stotinka/core";
import { describeError, parse } from "@stotinka/core/internal";
import { type Context, Hono } from "hono";
import { HTTPException } from "hono/http-exception";
import type { z } from "zod";
import type { App } from "../app.ts";
import { limitBody } from "../body-limit.ts";
import type { ShopRow } from "../database/tables.ts";
import { findShop, shopSchema } from "../shopify/shops.ts";
import { FOLLOW_UP_SCHEMAS, paymentRequestSchema } from "./requests.ts";

const MAX_BODY_KIB = 64;

async function read<Body>(app: App, { req }: Context, schema: z.ZodType<Body>): Promise<[ShopRow, Body]> {
  const domain = parse(shopSchema, req.header("shopify-shop-domain"), "invalid_input", "Shopify-Shop-Domain");
  const body = parse(schema, await req.json<unknown>().catch(() => undefined), "invalid_input", "body");
  const shop = await findShop(app, domain);
  if (shop?.installedAt == null) throw new HTTPException(404, { message: `${domain} has not installed the app.` });
  return [shop, body];
}

/** Shopify's four requests. Each is stored once and answered at once; `wake` has the work done afterwards. */
export function sessionRoutes(app: App, wake: () => void): Hono {
  const { db, log } = app;
  const routes = new Hono();
  routes.use(limitBody(MAX_BODY_KIB));

  routes.post("/payment", async (context) => {
    const [{ shop, sealed: tokens }, { customer, ...request }] = await read(app, context, paymentRequestSchema);
    // Without a token, this payment could be taken but not reported.
    if (tokens === null) throw new HTTPException(503, { message: `The merchant of ${shop} must open the app again.` });
    const sealed = app.keyring.seal(`customer:${shop}`, customer);
    const { token } = await db
      .insertInto("stotinka_shopify_sessions")
      .values({ ...request, shop, sealed, token: randomBytes(24).toString("base64url"), createdAt: app.now() })
      // An update that changes nothing, so that a copy is given the first one's token.
      .onConflict((conflict) => conflict.columns(["shop", "id"]).doUpdateSet({ shop }))
      .returning("token")
      .executeTakeFirstOrThrow();
    log.info("A session arrived.", { shop, kind: "payment", session: request.id });
    return context.json({ redirect_url: `${app.config.appUrl}/checkout/${token}` });
  });

  for (const kind of ["refund", "capture", "void"] as const) {
    routes.post(`/${kind}`, async (context) => {
      const [{ shop }, request] = await read(app, context, FOLLOW_UP_SCHEMAS[kind]);
      await db
        .insertInto("stotinka_shopify_follow_ups")
        .values({ ...request, shop, kind, dueAt: app.now() })
        .onConflict((conflict) => conflict.doNothing())
        .execute();
      log.info("A session arrived.", { shop, kind, session: request.id });
      wake();
      return context.body(null, 201);
    });
  }

  routes.onError((error, context) => {
    const isInvalid = error instanceof StotinkaError && error.code === "invalid_input";
    const status = error instanceof HTTPException ? error.status : isInvalid ? 400 : 500;
    const cause = error instanceof HTTPException ? error.message : describeError(error);
    log.error("A session request was turned away.", {
      status,
      cause,
      request: context.req.header("shopify-request-id"),
    });
    return context.text(status === 500 ? "The session was not stored. Send it again." : cause, status);
  });
  return routes;
}
