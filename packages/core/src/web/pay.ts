import { describeError } from "../base/errors.ts";
import { type Attempted, attempt } from "../engine/attempt.ts";
import { confirm } from "../engine/confirm.ts";
import type { Engine } from "../engine/engine.ts";
import { type Loaded, loadAt } from "../engine/load.ts";
import { waitForShop } from "../engine/tell.ts";
import { chargesOf, holdsMoney } from "../model/charges.ts";
import type { Handoff } from "../model/gateway.ts";
import { payUrlOf } from "../model/payment.ts";
import type { PaymentRecord } from "../model/records.ts";
import { statusOf } from "../model/status.ts";
import { PRIVATE_HEADERS, foreignPage, redirect } from "./responses.ts";
import { instructionsPage } from "./instructions-page.ts";
import { menuPage } from "./menu-page.ts";
import { type State, errorPage, formPage, statePage } from "./pages.ts";
import { readRequest } from "./request.ts";
import { isDone, lastAttempt, situationOf } from "./situation.ts";

/** The payment as it stands once the shop has had its turn, so that a shopper who is sent on finds the order. */
export async function afterShop(engine: Engine, { referenceId, payment }: Loaded): Promise<Loaded> {
  await waitForShop(engine, referenceId);
  return loadAt(engine, { referenceId, paymentId: payment.id });
}

/** A shopper who has yet to make the transfer that they confirmed needs its details again. */
function standingPage(payment: PaymentRecord, state: State): Promise<Response> {
  const instructions = payment.operations.find(({ stage }) => stage === "processing")?.instructions;
  if (state.situation !== "processing" || instructions == null) return statePage(payment, state);
  return instructionsPage(payment, instructions, { payUrl: state.payUrl, confirmed: true });
}

/** Shows where a payment stands, and starts nothing. The waiting page leads here, so a paid one goes on to the shop. */
export async function showPayment(engine: Engine, loaded: Loaded): Promise<Response> {
  const { payment, payments } = await afterShop(engine, loaded);
  const last = lastAttempt(payment);
  const situation = situationOf(payment, payments, last, engine.now());
  if (isDone(situation)) return redirect(payment.returnUrl);
  return standingPage(payment, { situation, payUrl: payUrlOf(payment, engine.publicUrl), reason: last?.reason });
}

async function handOver(
  engine: Engine,
  loaded: Loaded,
  { handoff, origins }: { readonly handoff: Handoff; readonly origins: readonly string[] },
  submitted: boolean,
): Promise<Response> {
  const payUrl = payUrlOf(loaded.payment, engine.publicUrl);
  if (handoff.type === "link") return redirect(handoff.url);
  if (handoff.type === "form") return formPage(loaded.payment, handoff, origins);
  if (handoff.type === "html") return foreignPage(handoff.html);
  if (handoff.type === "outcome") return redirect(`${payUrl}?show`);
  if (!submitted) return instructionsPage(loaded.payment, handoff.instructions, { payUrl, confirmed: false });
  await confirm(engine, loaded);
  await waitForShop(engine, loaded.referenceId);
  return redirect(payUrl);
}

export async function pay(
  engine: Engine,
  loaded: Loaded,
  { request, clientAddress }: { readonly request: Request; readonly clientAddress: string | undefined },
): Promise<Response> {
  if (!engine.visits(loaded.payment.id).take(engine.now())) return errorPage(429, "unavailable");
  const payUrl = payUrlOf(loaded.payment, engine.publicUrl);
  const body = request.method === "POST" ? await readRequest(request) : undefined;
  if (body instanceof Response) return body;
  const form = body && new URLSearchParams(body.toString("utf8"));
  const attempted = await attempt(engine, loaded, { clientAddress, form }).catch((error: unknown): Attempted => {
    engine.logger.error("An attempt could not be started.", {
      payment: loaded.payment.id,
      cause: describeError(error),
    });
    return { type: "unavailable" };
  });
  switch (attempted.type) {
    case "unavailable":
      return statePage(loaded.payment, { situation: "unavailable", payUrl });
    case "menu":
      if (attempted.menu.offers?.length === 0) return statePage(loaded.payment, { situation: "noOffers", payUrl });
      return menuPage(loaded.payment, attempted, payUrl);
    case "removed":
      return redirect(payUrl);
    case "sent":
      return redirect(`${payUrl}?show`);
    case "handoff":
      return handOver(engine, loaded, attempted, form !== undefined);
    case "closed": {
      const { payment, payments } = await afterShop(engine, loaded);
      return standingPage(payment, { situation: situationOf(payment, payments, undefined, engine.now()), payUrl });
    }
  }
}

/** For storefronts on any origin: the token is the only credential, and nothing here is personal or secret. */
export function paymentStatus(engine: Engine, { payment, payments }: Loaded): Response {
  const now = engine.now();
  const charges = chargesOf(payment).filter(holdsMoney);
  const body = {
    status: statusOf(payment, now),
    amount: payment.amount,
    currency: payment.currency,
    waiting: situationOf(payment, payments, lastAttempt(payment), now) === "waiting",
    needsReview: charges.some(({ stray }) => stray),
  };
  return Response.json(body, { headers: { ...PRIVATE_HEADERS, "access-control-allow-origin": "*" } });
}
