import { type ErrorCode, StotinkaError } from "../base/errors.ts";
import { SECOND } from "../base/time.ts";
import { askForShopper, askIfDue } from "../engine/ask.ts";
import type { Engine } from "../engine/engine.ts";
import { type Stored, receive } from "../engine/receive.ts";
import { tellIfDue } from "../engine/tell.ts";
import { type InboundMessage, isHint } from "../model/gateway.ts";
import { byId } from "../model/operations.ts";
import { payUrlOf } from "../model/payment.ts";
import { plain, redirect } from "./responses.ts";
import { errorPage, statePage } from "./pages.ts";
import { afterShop } from "./pay.ts";
import { readRequest } from "./request.ts";
import { isDone, situationOf } from "./situation.ts";

const ASK_PATIENCE_MS = 8 * SECOND;

/** Any other fault may pass, so the gateway is asked to send the notification again. */
const REFUSALS: Partial<Record<ErrorCode, readonly [status: number, text: string]>> = {
  invalid_signature: [401, "This could not be verified."],
  invalid_input: [400, "This could not be read."],
};

/** Gives a refusal instead for a body that is too large or too slow. */
async function readMessage(
  engine: Engine,
  route: InboundMessage["route"],
  account: string,
  request: Request,
): Promise<InboundMessage | Response> {
  const body = await readRequest(request);
  if (body instanceof Response) return body;
  const url = new URL(`${engine.publicUrl}/${route}/${account}${new URL(request.url).search}`);
  return { route, method: request.method, url, headers: request.headers, body };
}

async function followHint(engine: Engine, { referenceId, operationId, outcome }: Stored): Promise<void> {
  if (isHint(outcome)) await askIfDue(engine, referenceId, operationId, "webhook");
}

export async function browserReturn(engine: Engine, account: string, request: Request): Promise<Response> {
  const message = await readMessage(engine, "return", account, request);
  if (message instanceof Response) return message;
  const received = await receive(engine, account, message);
  if (received.type !== "stored") return errorPage(received.type === "unknown" ? 404 : 400, "unconfirmed");

  if (isHint(received.outcome)) {
    const asking = askForShopper(engine, received.referenceId, received.operationId, ASK_PATIENCE_MS);
    await engine.background.run(asking, ASK_PATIENCE_MS);
  }
  const { payment, payments } = await afterShop(engine, received);
  const attempt = byId(payment.operations, received.operationId);
  const situation = situationOf(payment, payments, attempt, engine.now());
  const { notice } = received.outcome;
  // The card schemes require the issuer's message to be shown, and a redirect would lose it.
  if (isDone(situation) && notice === undefined) return redirect(payment.returnUrl);
  return statePage(payment, { situation, payUrl: payUrlOf(payment, engine.publicUrl), reason: attempt.reason, notice });
}

export async function notification(engine: Engine, account: string, request: Request): Promise<Response> {
  const message = await readMessage(engine, "webhook", account, request);
  if (message instanceof Response) return message;
  const received = await receive(engine, account, message);
  if (received.type === "refused") {
    const refusal = received.error instanceof StotinkaError ? REFUSALS[received.error.code] : undefined;
    return plain(...(refusal ?? [503, "This could not be taken just now. Send it again."]));
  }
  if (received.gateway === undefined) return plain(404, "This is about no payment of this account.");
  if (received.type === "stored") {
    // Gateways wait only a few seconds for their answer. What follows is already due in the ledger.
    const rest = followHint(engine, received).then(() => tellIfDue(engine, received.referenceId));
    void engine.background.run(rest, 0);
  }
  return plain(200, received.gateway.capabilities.acknowledgement ?? "");
}
