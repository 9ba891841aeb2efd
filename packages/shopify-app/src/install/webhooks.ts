import { Hono } from "hono";
import { z } from "zod";
import type { App } from "../app.ts";
import { limitBody } from "../body-limit.ts";
import { prepareData } from "../privacy/data-requests.ts";
import { redactCustomer, redactShop } from "../privacy/erasure.ts";
import { findShop, shopSchema } from "../shopify/shops.ts";

const MAX_BODY_KIB = 256;

/** The shop that a webhook's body names, and the work that it asks for. */
interface Task {
  readonly shop: string;
  readonly run: (app: App, triggeredAt: number) => Promise<void>;
}

async function uninstall(app: App, shop: string, triggeredAt: number): Promise<void> {
  await app.db
    .updateTable("stotinka_shopify_shops")
    .set({ sealed: null, installedAt: null, dueAt: null, lockedUntil: 0 })
    .where("shop", "=", shop)
    // Webhooks come late and out of order, and this one may be about an earlier install.
    .where("installedAt", "<=", triggeredAt)
    .execute();
}

const customer = z.object({ email: z.string().nullish(), phone: z.string().nullish() });

/** Only the body is signed, so no body may fit two topics. */
const TOPICS: Readonly<Record<string, z.ZodType<Task>>> = {
  APP_UNINSTALLED: z
    .object({ myshopify_domain: shopSchema })
    .transform(({ myshopify_domain: shop }): Task => ({ shop, run: (app, at) => uninstall(app, shop, at) })),
  CUSTOMERS_DATA_REQUEST: z
    .object({ shop_domain: shopSchema, customer, data_request: z.object({ id: z.string().regex(/^\d{1,30}$/) }) })
    .transform(({ shop_domain: shop, ...body }): Task => ({
      shop,
      run: (app) => prepareData(app, shop, body.data_request.id, body.customer),
    })),
  CUSTOMERS_REDACT: z
    .object({ shop_domain: shopSchema, customer, data_request: z.never().optional() })
    .transform(({ shop_domain: shop, ...body }): Task => ({
      shop,
      run: (app) => redactCustomer(app, shop, body.customer),
    })),
  SHOP_REDACT: z
    .object({ shop_domain: shopSchema, customer: z.never().optional() })
    .transform(({ shop_domain: shop }): Task => ({ shop, run: (app) => redactShop(app, shop) })),
};

/** Numbers become text, because Shopify's ids can be too large for a double. */
function parseExactly(json: string): unknown {
  try {
    // A string that never closes matches too, or it would be scanned again from each quote in it.
    return JSON.parse(
      json.replace(/"(?:[^"\\]|\\.)*"?|(-?\d[\d.eE+-]*)/g, (all, digits?: string) =>
        digits === undefined ? all : `"${digits}"`,
      ),
    );
  } catch {
    return undefined;
  }
}

export function webhookRoutes(app: App): Hono {
  const routes = new Hono();
  routes.post("/", limitBody(MAX_BODY_KIB), async (context) => {
    const rawBody = await context.req.text();
    const webhook = await app.shopify.webhooks.validate({ rawBody, rawRequest: context.req.raw });
    if (!webhook.valid) return context.text("The signature is wrong, or a header is missing.", 401);
    const schema = TOPICS[webhook.topic];
    if (schema === undefined) return context.body(null, 200);
    const task = schema.safeParse(parseExactly(rawBody)).data;
    if (task?.shop !== webhook.domain.toLowerCase())
      return context.text("The body does not fit the topic and the shop.", 400);

    const { shop } = task;
    const id = context.req.header("x-shopify-webhook-id")?.slice(0, 100) ?? "";
    const seen = await app.db
      .selectFrom("stotinka_shopify_webhooks")
      .select("id")
      .where((row) => row.and({ shop, id }))
      .executeTakeFirst();
    if (seen !== undefined || (await findShop(app, shop)) === undefined) return context.body(null, 200);

    // The work comes before the note, so that a webhook whose work failed is carried out when it comes again.
    await task.run(app, Date.parse(webhook.triggeredAt ?? "") || app.now());
    await app.db
      .insertInto("stotinka_shopify_webhooks")
      .values({ shop, id, createdAt: app.now() })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
    app.log.info("A webhook was carried out.", { shop, topic: webhook.topic });
    return context.body(null, 200);
  });
  return routes;
}
