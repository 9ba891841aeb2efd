import type { Context, Hono } from "hono";
import type { Account } from "../accounts/accounts.ts";
import { offerFor } from "../accounts/offers.ts";
import type { LoggedIn } from "../admin/login.ts";
import { adminRoutes } from "../admin/routes.ts";
import type { App } from "../app.ts";
import { noticePage } from "../pages/notice.ts";
import { preparedData } from "../privacy/data-requests.ts";
import { mutate } from "../shopify/mutate.ts";
import { CONFIGURE } from "../shopify/mutations.ts";
import { locate } from "../shopify/shops.ts";
import { accountPage } from "./pages/account.ts";
import { overviewPage } from "./pages/overview.ts";
import { findFault, readValues } from "./submission.ts";
import type { Flash } from "./texts.ts";

/** Tells Shopify whether the shop can take payments. Gives whether it can, and Shopify agrees. */
async function configure(app: App, shop: string): Promise<"ready" | "notReady" | "notTold"> {
  const accounts = (await app.accounts.list(shop)).filter(({ state }) => state === "on");
  const ready = accounts.length > 0;
  const externalHandle = ready ? [...new Set(accounts.map(({ offer }) => offer.form.title.en))].join(", ") : null;
  const answer = await mutate(app, shop, CONFIGURE, { ready, externalHandle });
  if (answer.type !== "accepted")
    app.log.warn("Shopify did not take the configuration.", { shop, ready, cause: answer.problem });
  return !ready ? "notReady" : answer.type === "accepted" ? "ready" : "notTold";
}

function toOverview(context: Context, flash: Flash): Response {
  return context.redirect(`/settings?flash=${flash}`, 303);
}

async function afterChange(app: App, context: Context<LoggedIn>): Promise<Response> {
  const result = await configure(app, context.var.login.shop);
  return toOverview(context, result === "ready" ? "saved" : result);
}

function merchantOf(app: App, account: Account | undefined): string | undefined {
  try {
    return account && app.accounts.gatewayOf(account).merchant;
  } catch {
    // An account that no longer builds, as when its certificate has expired, must still be mendable.
    return undefined;
  }
}

async function editAccount(app: App, context: Context<LoggedIn>, name: string): Promise<Response> {
  const { shop } = context.var.login;
  const offer = offerFor(app.accounts.offers, name);
  if (offer === undefined) return noticePage(context, 404, "notFound");
  const account = await app.accounts.find(shop, name);
  const stored = account === undefined ? {} : app.accounts.valuesOf(account);
  const view = { name, offer, stored, appUrl: app.config.appUrl };
  if (context.req.method !== "POST") return accountPage(context, { ...view, values: stored });

  const values = await readValues(offer, await context.req.parseBody(), stored);
  const fault = await findFault(app, offer, values, merchantOf(app, account));
  if (fault !== undefined) return accountPage(context, { ...view, values, fault });
  await app.accounts.save(shop, name, values);
  app.log.info("An account was saved.", { shop, account: name });
  return afterChange(app, context);
}

export function settingsRoutes(app: App): Hono<LoggedIn> {
  const activationUrl = (shop: string): string =>
    locate(app.config, `https://${shop}/services/payments_partners/gateways/${app.config.clientId}/settings`);

  const routes = adminRoutes(app);
  routes
    .get("/", async (context) => {
      const { shop } = context.var.login;
      return overviewPage(context, {
        offers: app.accounts.offers,
        accounts: await app.accounts.list(shop),
        activationUrl: activationUrl(shop),
      });
    })
    .on(["GET", "POST"], "/accounts/:name", (context) => editAccount(app, context, context.req.param("name")))
    .post("/accounts/:name/:action", async (context) => {
      const { shop } = context.var.login;
      const { name, action } = context.req.param();
      if ((await app.accounts.find(shop, name)) === undefined) return noticePage(context, 404, "notFound");
      if (action === "on" || action === "off") await app.accounts.turn(shop, name, action);
      else if (action === "remove") await app.accounts.remove(shop, name);
      else return noticePage(context, 404, "notFound");
      app.log.info("An account was changed.", { shop, account: name, action });
      return afterChange(app, context);
    })
    .post("/activate", async (context) => {
      const { shop } = context.var.login;
      const result = await configure(app, shop);
      return result === "ready" ? context.redirect(activationUrl(shop), 303) : toOverview(context, result);
    })
    .get("/data-requests/:id{\\d+}", async (context) => {
      const id = context.req.param("id");
      const held = await preparedData(app, context.var.login.shop, id);
      return context.json(held, 200, { "content-disposition": `attachment; filename="data-request-${id}.json"` });
    });
  return routes;
}
