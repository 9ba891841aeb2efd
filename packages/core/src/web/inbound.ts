import { readBody } from "../base/body.ts";
import { StotinkaError } from "../base/errors.ts";
import { SECOND } from "../base/time.ts";
import { askIfDue } from "../engine/ask.ts";
import type { Engine } from "../engine/engine.ts";
import { type Received, receive } from "../engine/receive.ts";
import { tellIfDue } from "../engine/tell.ts";
import type { InboundMessage } from "../model/gateway.ts";
import { byId } from "../model/operations.ts";
import { payUrlOf } from "../model/payment.ts";
import { PRIVATE_HEADERS, redirect } from "./document.ts";
import { errorPage, statePage } from "./pages.ts";
import { afterShop } from "./pay.ts";
import { situationOf } from "./situation.ts";

const MAX_BODY_BYTES = 64 * 1024;
const BODY_PATIENCE_MS = 10 * SECOND;
const ASK_PATIENCE_MS = 8 * SECOND;

function plain(status: number, text: string): Response {
  return new Response(text, { status, headers: { ...PRIVATE_HEADERS, "content-type": "text/plain; charset=utf-8" } });
}

/** Gives a refusal instead for a body that is too large or too slow. */
async function readMessage(
  engine: Engine,
  route: InboundMessage["route"],
  account: string,
  request: Request,
): Promise<InboundMessage | Response> {
  if (request.bodyUsed) {
    throw new StotinkaError(
      "invalid_input",
      "the request's body was read before `handle`. Mount it ahead of any body parser.",
    );
  }
  const tooLarge = plain(413, "The body is larger than 64 KiB.");
  if (Number(request.headers.get("content-length")) > MAX_BODY_BYTES) return tooLarge;
  try {
    const body = await readBody(request.body, MAX_BODY_BYTES, AbortSignal.timeout(BODY_PATIENCE_MS));
    const url = new URL(`${engine.publicUrl}/${route}/${account}${new URL(request.url).search}`);
    return body === undefined ? tooLarge : { route, method: request.method, url, headers: request.headers, body };
  } catch {
    return plain(408, "The body did not arrive within 10 seconds.");
  }
}

/** A message without a verdict is a hint to ask. */
async function followHint(engine: Engine, { referenceId, operationId, outcome }: Received): Promise<void> {
  if (outcome?.state === "pending" && outcome.stage === undefined) await askIfDue(engine, referenceId, operationId);
}

export async function browserReturn(engine: Engine, account: string, request: Request): Promise<Response> {
  const message = await readMessage(engine, "return", account, request);
  if (message instanceof Response) return message;
  const received = await receive(engine, account, message);
  if (received?.outcome === undefined) return errorPage(received === undefined ? 404 : 400, "unconfirmed");

  await engine.background.run(followHint(engine, received), ASK_PATIENCE_MS);
  const { payment, payments } = await afterShop(engine, received);
  const attempt = byId(payment.operations, received.operationId);
  const situation = situationOf(payment, payments, attempt, engine.now());
  const { notice } = received.outcome;
  // The card schemes require the issuer's message to be shown, and a redirect would lose it.
  if (situation === "paid" && notice === undefined) return redirect(payment.returnUrl);
  return statePage(payment, { situation, payUrl: payUrlOf(payment, engine.publicUrl), reason: attempt.reason, notice });
}

export async function notification(engine: Engine, account: string, request: Request): Promise<Response> {
  const message = await readMessage(engine, "webhook", account, request);
  if (message instanceof Response) return message;
  const received = await receive(engine, account, message);
  if (received === undefined) return plain(404, "This is about no payment of this account.");
  if (received.outcome === undefined) return plain(401, "This could not be verified.");

  // Gateways wait only a few seconds for their answer. What follows is already due in the ledger.
  const rest = followHint(engine, received).then(() => tellIfDue(engine, received.referenceId));
  void engine.background.run(rest, 0);
  return plain(200, received.gateway.capabilities.acknowledgement ?? "");
}
