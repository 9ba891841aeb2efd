import { readFileSync } from "node:fs";
import { Hono, type Context } from "hono";
import { bodyLimit } from "hono/body-limit";
import { HTTPException } from "hono/http-exception";
import { secureHeaders } from "hono/secure-headers";
import { z } from "zod";
import { drawing } from "./art.ts";
import { parseCustomer, SAMPLE_FORM } from "./customer-form.ts";
import { cartPage } from "./pages/cart.ts";
import { checkoutPage } from "./pages/checkout.ts";
import { layout, type Page } from "./pages/layout.ts";
import { notice } from "./pages/notice.ts";
import { orderPage } from "./pages/order.ts";
import { ordersPage } from "./pages/orders.ts";
import { productsPage } from "./pages/products.ts";
import type { Line, Method, Platform, Product } from "./platform.ts";
import { hasPaid } from "./standing.ts";
import { MAX_QUANTITY, readVisit, saveVisit, type Visit } from "./visit.ts";

const STYLE = readFileSync(new URL("style.css", import.meta.url), "utf8");

const cartChange = z.object({ product: z.string(), by: z.coerce.number().int(), from: z.enum(["shop", "cart"]) });

interface Env {
  Variables: { visit: Visit; products: Product[]; lines: Line[] };
}

/** The shop's pages. They need no script, and take every price from the platform. */
export function storefront(platform: Platform): Hono<Env> {
  const app = new Hono<Env>();
  const methods: Method[] = ["card", ...(platform.methods ?? [])];
  app.use(
    secureHeaders({ contentSecurityPolicy: { defaultSrc: ["'self'"] }, crossOriginResourcePolicy: false }),
    bodyLimit({ maxSize: 16_384 }),
  );

  app.get("/style.css", (c) => c.body(STYLE, 200, { "content-type": "text/css" }));
  // For the tab's icon, and for the thumbnails in a platform's admin.
  app.get("/art/:handle", (c) => c.body(drawing(c.req.param("handle")), 200, { "content-type": "image/svg+xml" }));

  app.use(async (c, next) => {
    let visit = readVisit(c);
    const outcome = visit.paying === undefined ? undefined : await platform.outcome(visit.paying);
    if (outcome && (hasPaid(outcome) || outcome.orderNumber !== undefined))
      saveVisit(c, (visit = { cart: {}, checkouts: visit.checkouts }));

    const products = await platform.products();
    const lines = products.map((product) => ({ product, quantity: visit.cart[product.id] ?? 0 }));
    c.set("visit", visit);
    c.set("products", products);
    c.set(
      "lines",
      lines.filter((line) => line.quantity > 0),
    );
    c.header("cache-control", "no-store");
    await next();
  });

  app.get("/", (c) => show(c, productsPage(c.var.products, c.var.visit.cart)));

  app.get("/cart", (c) => show(c, cartPage(c.var.lines)));

  app.post("/cart", async (c) => {
    const change = cartChange.safeParse(await c.req.parseBody()).data;
    const product = c.var.products.find(({ id }) => id === change?.product);
    if (!change || !product) return c.notFound();

    const cart = new Map(c.var.lines.map((line) => [line.product.id, line.quantity]));
    const quantity = Math.min((cart.get(product.id) ?? 0) + change.by, MAX_QUANTITY);
    if (quantity > 0) cart.set(product.id, quantity);
    else cart.delete(product.id);
    saveVisit(c, { cart: Object.fromEntries(cart), checkouts: c.var.visit.checkouts });
    return c.redirect(change.from === "cart" ? "/cart" : `/#${encodeURIComponent(product.handle)}`, 303);
  });

  app.use("/checkout", async (c, next) => (c.var.lines.length === 0 ? c.redirect("/cart", 303) : next()));

  app.get("/checkout", (c) => show(c, checkoutPage(c.var.lines, methods, SAMPLE_FORM)));

  app.post("/checkout", async (c) => {
    const { visit, lines } = c.var;
    const body = await c.req.parseBody();
    const form = parseCustomer(body);
    const method = methods.find((each) => each === body.method) ?? "card";
    if ("errors" in form) return show(c, checkoutPage(lines, methods, form), 422);

    const { id, payUrl } = await platform.checkOut({ method, lines, customer: form.customer });
    saveVisit(c, { cart: visit.cart, checkouts: [id, ...visit.checkouts], paying: id });
    return c.redirect(payUrl, 303);
  });

  app.get("/orders", async (c) => {
    const all = await Promise.all(
      c.var.visit.checkouts.map(async (id) => ({ id, outcome: await platform.outcome(id) })),
    );
    return show(c, ordersPage(all.flatMap(({ id, outcome }) => (outcome ? [{ id, outcome }] : []))));
  });

  app.get("/orders/:id{[\\w-]+}", async (c) => {
    const outcome = await platform.outcome(c.req.param("id"));
    return outcome ? show(c, orderPage(outcome)) : c.notFound();
  });

  app.notFound((c) => show(c, notice("There is nothing here", "The demo forgets its orders when it stops."), 404));

  app.onError((error, c) => {
    if (error instanceof HTTPException) return error.getResponse();
    console.error(error);
    return c.html(layout(notice("The shop has a problem", "The reason is in the terminal that runs it."), 0), 500);
  });

  return app;
}

function show(c: Context<Env>, page: Page, status: 200 | 404 | 422 = 200): Response | Promise<Response> {
  const items = c.var.lines.reduce((sum, line) => sum + line.quantity, 0);
  return c.html(layout(page, items), status);
}
