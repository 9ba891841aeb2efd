import { findOperation } from "../ledger/payments.ts";
import type { Gateway, InboundMessage, Outcome } from "../model/gateway.ts";
import { byId } from "../model/operations.ts";
import { findGateway } from "./accounts.ts";
import { hurry } from "./ask.ts";
import { change } from "./change.ts";
import type { Engine } from "./engine.ts";
import { exchange, record } from "./exchange.ts";
import { type Loaded, loadAt } from "./load.ts";

const MAX_CLUES = 32;

export interface Received extends Loaded {
  readonly operationId: string;
  readonly gateway: Gateway;
  /** Undefined if the message was not genuine, or not about this operation after all. */
  readonly outcome: Outcome | undefined;
}

/**
 * The values in a message that could name an operation. One address can serve many merchants, so the operation has to
 * be found before it is known whose key to verify with. Nothing is believed until the gateway has read the message.
 */
function cluesIn({ url, body }: InboundMessage): string[] {
  const text = body.toString("utf8");
  const inBody = /^\s*\{/.test(text)
    ? Array.from(text.matchAll(/:\s*"([\w-]+)"/g), ([, value = ""]) => value)
    : new URLSearchParams(text).values();
  return [...url.searchParams.values(), ...inBody].filter((value) => /^[\w-]{16,128}$/.test(value)).slice(0, MAX_CLUES);
}

/** Stores a browser's return or a notification. Gives nothing if it names no operation of this account's merchant. */
export async function receive(engine: Engine, account: string, message: InboundMessage): Promise<Received | undefined> {
  const found = await engine.ledger.run((connection) => findOperation(connection, cluesIn(message)));
  if (found === undefined) return undefined;
  const { operationId, paymentId, referenceId } = found;
  const { payment } = await loadAt(engine, found);
  const gateway = await findGateway(engine, payment);
  if (gateway === undefined) return undefined;
  // Accounts that share a terminal share its one return address.
  if (account !== payment.account && (await findGateway(engine, payment, account)) === undefined) return undefined;
  if (message.route === "webhook" && gateway.capabilities.acknowledgement === undefined) return undefined;

  const read = await exchange(engine, { gateway, payment, operationId }, (call) => gateway.read(message, call));
  const outcome = read.answer;
  const { payments } = await change(engine, referenceId, async (draft) => {
    await record(engine, draft, read, message.route);
    if (outcome?.state === "pending" && outcome.stage === undefined) hurry(draft, paymentId, operationId, gateway);
  });
  return { referenceId, payments, payment: byId(payments, paymentId), operationId, gateway, outcome };
}
