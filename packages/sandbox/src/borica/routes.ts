import { Hono, type Context } from "hono";
import { readForm } from "../form.ts";
import { returnPage } from "../pages/return.ts";
import { parseReturnFault, type ReturnFault } from "../return-faults.ts";
import { hangUp, type SandboxEnv } from "../server.ts";
import type { Checkout, CheckoutStep, Visit } from "./checkout.ts";
import type { Answer, Gateway } from "./gateway.ts";
import { cardPage } from "./pages/card.ts";
import { codePage } from "./pages/code.ts";
import { errorPage, unknownVisitPage } from "./pages/error.ts";
import { languageOf } from "./pages/texts.ts";
import { PATHS } from "./paths.ts";

export function boricaRoutes(gateway: Gateway): Hono<SandboxEnv> {
  const routes = new Hono<SandboxEnv>();

  routes.on(["GET", "POST"], PATHS.gateway, async (context) => {
    const answer = await gateway.receive(await readForm(context), context.req.method);
    return respond(context, answer);
  });

  routes.post(PATHS.page, async (context) => {
    const form = await readForm(context);
    const visit = gateway.checkout.visit(form.get("visit") ?? "");
    if (!visit) return unknownVisitPage();
    const chosen = parseReturnFault(form.get("fault"));
    return respond(context, await gateway.answer(await act(gateway.checkout, visit, form), chosen), chosen);
  });

  return routes;
}

function act(checkout: Checkout, visit: Visit, form: URLSearchParams): CheckoutStep | Promise<CheckoutStep> {
  const typed = (name: string): string => form.get(name) ?? "";
  if (form.has("cancel")) return checkout.cancel(visit);
  if (form.has("code")) return checkout.enterCode(visit, typed("code"));
  return checkout.enterCard(visit, { card: typed("card"), expiry: typed("expiry"), cvc: typed("cvc") });
}

function respond(context: Context<SandboxEnv>, answer: Answer, chosen?: ReturnFault): Response | Promise<Response> {
  switch (answer.to) {
    case "card":
      return cardPage(answer.visit, answer.mistake, chosen);
    case "code":
      return codePage(answer.visit, answer.card, chosen);
    case "shop":
      return returnPage({ ...answer, language: languageOf(answer.fields) });
    case "server":
      return context.json(answer.fields);
    case "error":
      return errorPage(answer.request, answer.refusal);
    case "nowhere":
      return hangUp(context);
  }
}
