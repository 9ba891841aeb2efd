import { Hono, type Context } from "hono";
import { DAY } from "../clock.ts";
import { readForm } from "../form.ts";
import type { SandboxEnv } from "../server.ts";
import type { Agenda } from "./agenda.ts";
import type { Bank } from "./bank/bank.ts";
import { credit } from "./bank/credits.ts";
import type { PaymentRequest } from "./checkout/payment-request.ts";
import type { OutgoingPayment } from "./erp/outgoing-payment.ts";
import { checkoutPage, returnUrlOf, scaPage } from "./pages/approval.ts";
import { unknownPaymentPage } from "./pages/errors.ts";
import { languageOf } from "./pages/language.ts";
import { myBankPage } from "./pages/my-bank.ts";
import { parseTransfer, readTransferForm } from "./pages/transfer-form.ts";
import { PAGES } from "./paths.ts";

const SETTLES_LATER_MS = 2 * DAY;

interface Payments {
  bank: Bank;
  agenda: Agenda;
  incoming: ReadonlyMap<string, PaymentRequest>;
  outgoing: ReadonlyMap<string, OutgoingPayment>;
}

export function pageRoutes({ bank, agenda, incoming, outgoing }: Payments): Hono<SandboxEnv> {
  const routes = new Hono<SandboxEnv>();

  async function read(context: Context<SandboxEnv>): Promise<{ form: URLSearchParams; query: URLSearchParams }> {
    const form = await readForm(context);
    agenda.catchUp();
    return { form, query: new URL(context.req.url).searchParams };
  }

  routes.on(["GET", "POST"], `${PAGES.checkout}/:id`, async (context) => {
    const { form, query } = await read(context);
    const request = incoming.get(context.req.param("id"));
    const language = languageOf(query, request?.order.language);
    if (!request) return unknownPaymentPage(language);
    request.open();
    if (context.req.method !== "POST") return checkoutPage(request, language);

    decide(request, form);
    const back = request.stage === "waiting" ? undefined : returnUrlOf(request);
    return context.redirect(back === undefined ? `${request.path}?lang=${language}` : new URL(back).href, 303);
  });

  routes.on(["GET", "POST"], `${PAGES.sca}/:id`, async (context) => {
    const { form, query } = await read(context);
    const payment = outgoing.get(context.req.param("id"));
    const language = languageOf(query);
    if (!payment) return unknownPaymentPage(language);
    if (context.req.method !== "POST") return scaPage(payment, language);

    decide(payment, form);
    return context.redirect(`${payment.path}?lang=${language}`, 303);
  });

  routes.on(["GET", "POST"], PAGES.bank, async (context) => {
    const { form, query } = await read(context);
    const open = [
      ...[...incoming.values()].filter(({ stage }) => stage === "underWay"),
      ...[...outgoing.values()].filter(({ stage }) => stage !== "closed"),
    ];
    const page = { language: languageOf(query), form: readTransferForm(form), open };
    if (context.req.method !== "POST") return myBankPage({ ...page, sent: query.has("sent") });

    const transfer = parseTransfer(page.form, bank);
    if ("field" in transfer) return myBankPage({ ...page, mistake: transfer });
    credit(bank, transfer, agenda.now());
    return context.redirect(`${PAGES.bank}?lang=${page.language}&sent`, 303);
  });

  routes.post(`${PAGES.bank}/:id`, async (context) => {
    const { form, query } = await read(context);
    const id = context.req.param("id");
    const payment = incoming.get(id) ?? outgoing.get(id);
    const language = languageOf(query);
    if (!payment) return unknownPaymentPage(language);
    if (payment.stage === "underWay" && form.get("choice") === "settle") payment.settle();
    if (payment.stage === "underWay" && form.get("choice") === "reject") payment.reject();
    return context.redirect(`${PAGES.bank}?lang=${language}`, 303);
  });

  return routes;
}

/** A second click, or one on a page that has expired meanwhile, changes nothing. */
function decide(payment: PaymentRequest | OutgoingPayment, form: URLSearchParams): void {
  if (payment.stage !== "waiting") return;
  const choice = form.get("choice");
  if (choice === "approve") payment.approve({});
  if (choice === "later") payment.approve({ settleAfterMs: SETTLES_LATER_MS });
  if (choice === "reject") payment.reject();
}
