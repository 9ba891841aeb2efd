import { StotinkaError, describeError } from "../base/errors.ts";
import { findOperations } from "../ledger/payments.ts";
import { familyOf } from "../model/charges.ts";
import { type Gateway, type InboundMessage, type JournalEntry, type Outcome, isHint } from "../model/gateway.ts";
import { byId } from "../model/operations.ts";
import { findGateway } from "./accounts.ts";
import { hurry } from "./ask.ts";
import { change, operationIn } from "./change.ts";
import type { Engine } from "./engine.ts";
import { exchange, isOvertaken, record } from "./exchange.ts";
import { type Loaded, loadAt } from "./load.ts";

const MAX_CLUES = 32;
/** A shopper knows their attempt's id. Past this many messages, one that is not genuine leaves no trace. */
const MESSAGES_BEFORE_SILENCE = 50;
const MAX_READINGS = 3;

export interface Stored extends Loaded {
  readonly type: "stored";
  readonly operationId: string;
  readonly gateway: Gateway;
  readonly outcome: Outcome;
}

export type Received =
  | Stored
  /** It names no operation of this account's merchant. With a `gateway`, it is that gateway's all the same. */
  | { readonly type: "unknown"; readonly gateway?: Gateway }
  /** It was not genuine, or could not be read. */
  | { readonly type: "refused"; readonly error: unknown };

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

/**
 * The first clue settles which attempt a message is about, and the address comes before the body, where a shopper's own
 * words can be. A gateway may tell of a follow-up at its attempt's address, so the newest one that is named wins.
 */
async function locate(
  engine: Engine,
  clues: readonly string[],
): Promise<(Loaded & { operationId: string }) | undefined> {
  const found = await engine.ledger.run((connection) => findOperations(connection, clues));
  const [first] = found;
  if (first === undefined) return undefined;
  const loaded = await loadAt(engine, first);
  const named = familyOf(loaded.payment, first.operationId).findLast(({ id }) =>
    found.some(({ operationId }) => operationId === id),
  );
  return { ...loaded, operationId: named?.id ?? first.operationId };
}

function refusalOf(error: unknown): JournalEntry {
  const code = error instanceof StotinkaError ? error.code : "unreadable";
  return { direction: "received", verified: false, fields: { error: code } };
}

/** A message that was overtaken while it was read is read again, against what the ledger has by then. */
async function store(
  engine: Engine,
  account: string,
  message: InboundMessage,
  { referenceId, payment, operationId }: Loaded & { operationId: string },
  readings: number = 1,
): Promise<Received> {
  const gateway = await findGateway(engine, payment);
  if (gateway === undefined) return { type: "unknown" };
  // Accounts that share a terminal share its one return address.
  const isOurs = account === payment.account || (await findGateway(engine, payment, account)) !== undefined;
  const isWebhook = message.route === "webhook";
  if (!isOurs || (isWebhook && gateway.capabilities.acknowledgement === undefined)) return { type: "unknown" };

  const isFlooded = byId(payment.operations, operationId).messageCount >= MESSAGES_BEFORE_SILENCE;
  const isQuiet = (messages: readonly JournalEntry[]): boolean => isFlooded && !messages.some((each) => each.verified);
  const read = await exchange(engine, { gateway, payment, operationId, isQuiet }, (call) =>
    gateway.read(message, call),
  );
  const { answer: outcome, error } = read;
  if (outcome === undefined && isQuiet(read.messages)) return { type: "refused", error };

  const { payments, result: overtaken } = await change(engine, referenceId, async (draft) => {
    if (isOvertaken(draft, read)) return true;
    const messages = outcome === undefined && read.messages.length === 0 ? [refusalOf(error)] : read.messages;
    await record(engine, draft, { ...read, messages }, message.route);
    const mayBeNews = isWebhook || operationIn(draft, payment.id, operationId).state !== "succeeded";
    const wantsQuestion = outcome?.state === "succeeded" ? outcome.askAgain === true : isHint(outcome) && mayBeNews;
    if (wantsQuestion) hurry(draft, payment.id, operationId, gateway);
    return false;
  });
  if (overtaken) {
    const fresh = { referenceId, payments, payment: byId(payments, payment.id), operationId };
    if (readings < MAX_READINGS) return store(engine, account, message, fresh, readings + 1);
    return { type: "refused", error: new StotinkaError("invalid_state", "the payment keeps changing. Send it again.") };
  }
  if (outcome === undefined) return { type: "refused", error };
  return { type: "stored", referenceId, payments, payment: byId(payments, payment.id), operationId, gateway, outcome };
}

/** Lets the account's gateway say what a notification is about. Only an account that has no scope can be found. */
async function trace(engine: Engine, account: string, message: InboundMessage): Promise<Received> {
  const gateway = await engine.accounts(account, "");
  if (!gateway?.trace) return { type: "unknown" };
  let clues: readonly string[];
  try {
    if (!engine.tracing.take(engine.now())) throw new StotinkaError("limit_reached", "too many came in one minute.");
    clues = await gateway.trace(message, engine.now());
  } catch (error) {
    engine.logger.debug?.("A notification that names no payment was refused.", {
      account,
      cause: describeError(error),
    });
    return { type: "refused", error };
  }
  const located = await locate(engine, clues.slice(0, MAX_CLUES));
  if (located !== undefined) return store(engine, account, message, located);
  engine.logger.warn(`A notification from ${gateway.name} is about no payment of this shop.`, { account });
  return { type: "unknown", gateway };
}

/** Stores a browser's return or a notification. */
export async function receive(engine: Engine, account: string, message: InboundMessage): Promise<Received> {
  const located = await locate(engine, cluesIn(message));
  if (located !== undefined) return store(engine, account, message, located);
  return message.route === "webhook" ? trace(engine, account, message) : { type: "unknown" };
}
