import { desksOf } from "@stotinka/core/internal";
import type { Context, Hono } from "hono";
import { z } from "zod";
import type { LoggedIn } from "../admin/login.ts";
import { filtersOf } from "../admin/query.ts";
import { adminRoutes } from "../admin/routes.ts";
import type { App } from "../app.ts";
import { casesOfSession, closeCase, openCases } from "../cases/cases.ts";
import { localeOf } from "../pages/locale.ts";
import { type Outcome, problemPage, refusalOf } from "./pages/outcome.ts";
import { overviewPage } from "./pages/overview.ts";
import { MAX_NOTE } from "./pages/parts.ts";
import { paymentPage } from "./pages/payment.ts";
import { paymentsPage } from "./pages/payments.ts";
import { reviewsPage } from "./pages/reviews.ts";
import { TEXTS } from "./texts.ts";

const text = z.string().catch("");
const formSchema = z.object({ action: text, key: text, note: text, case: text });

/** Pages over the ledger's back office. They work without scripts. */
export function officeRoutes(app: App): Hono<LoggedIn> {
  const refusal = (context: Context, error: unknown): Outcome =>
    refusalOf(desksOf(app.payments.office).explain(error, localeOf(context)));

  async function showPayment(context: Context<LoggedIn>, id: string, outcome?: Outcome): Promise<Response> {
    const payment = await context.var.desk.detail({ id });
    const cases = await casesOfSession(app, context.var.login.shop, payment.order.name);
    const { operations } = await app.payments.get(payment.id);
    const instalments = operations.find(({ state }) => state === "succeeded")?.instalments ?? null;
    return paymentPage(context, { payment, instalments, cases, outcome });
  }

  async function showReviews(context: Context<LoggedIn>, outcome?: Outcome): Promise<Response> {
    const cursor = context.req.query("cursor");
    const page = await context.var.desk.reviews({ cursor });
    const cases = cursor ? [] : await openCases(app, context.var.login.shop);
    return reviewsPage(context, { page, cases, outcome });
  }

  const routes = adminRoutes(app);
  routes
    .get("/", async (context) => {
      const { desk } = context.var;
      const { from, to } = context.req.query();
      return overviewPage(context, await desk.setup(), await desk.overview({ from, to }));
    })
    .get("/payments", async (context) => {
      const { desk } = context.var;
      const view = { setup: await desk.setup(), filters: filtersOf(context) };
      const found = await desk.list({ ...view.filters, cursor: context.req.query("cursor") }).then(
        (page) => ({ page }),
        (error: unknown) => ({ outcome: refusal(context, error) }),
      );
      return paymentsPage(context, { ...view, ...found });
    })
    .get("/export", async (context) => {
      const format = context.req.query("format") === "xlsx" ? "xlsx" : "csv";
      const { name, type, body } = await context.var.desk.export({ ...filtersOf(context), format });
      return context.body(body, 200, {
        "content-type": type,
        "content-disposition": `attachment; filename="${name}"`,
        "x-content-type-options": "nosniff",
      });
    })
    .get("/payments/:id", (context) => showPayment(context, context.req.param("id")))
    // A reload sends the form's key again, and is answered as the first time.
    .post("/payments/:id", async (context) => {
      const payment = context.req.param("id");
      const { action, key, note } = formSchema.parse(await context.req.parseBody());
      const outcome = await context.var.desk
        .act({ payment, action, key, note })
        .catch((error: unknown) => refusal(context, error));
      return showPayment(context, payment, outcome);
    })
    .get("/reviews", (context) => showReviews(context))
    .post("/reviews", async (context) => {
      const { results } = TEXTS[localeOf(context)];
      const form = formSchema.parse(await context.req.parseBody());
      // Browsers count a line break as one character, and send two.
      const note = form.note.replace(/[\p{Cc}\s]+/gu, " ").trim();
      if (note === "" || note.length > MAX_NOTE)
        return showReviews(context, { status: 400, tone: "danger", message: results.badNote });
      return (await closeCase(app, context.var.login.shop, form.case, note))
        ? showReviews(context, { tone: "success", message: results.closed })
        : showReviews(context, { status: 409, tone: "warning", message: results.notOpen });
    })
    .onError((error, context) => problemPage(context, refusal(context, error)));
  return routes;
}
