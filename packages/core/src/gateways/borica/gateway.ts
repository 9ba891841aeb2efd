import { StotinkaError } from "../../base/errors.ts";
import { parse } from "../../base/parse.ts";
import { firstCharacters } from "../../base/text.ts";
import { DAY, HOUR, SECOND } from "../../base/time.ts";
import type {
  Gateway,
  GatewayCall,
  GatewayOperation,
  GatewayPayment,
  Handoff,
  InboundMessage,
  OperationDraft,
  Outcome,
  Prepared,
} from "../../model/gateway.ts";
import { cardholderInfo } from "./cardholder.ts";
import { certificatesOf } from "./certificate.ts";
import { diagnose } from "./diagnosis.ts";
import { exchange, journalFor, receive, recordSent } from "./exchange.ts";
import { newNonce } from "./nonce.ts";
import { type BoricaOptions, gatewayOptionsSchema } from "./options.ts";
import { isAttempt, outcomeOfReply, outcomeOfStatus, STATUS_REACH_MS } from "./outcomes.ts";
import { type BoricaReply, mismatch } from "./replies.ts";
import { attemptRequest, followUpRequest, orderSchema, statusRequest, wireAmountSchema } from "./requests.ts";
import { openTerminal, type Terminal } from "./terminal.ts";

const FOLLOW_UP_MS = 30 * DAY;
const MAX_NOTICE = 128;

function requireCurrency(terminal: Terminal, currency: string): void {
  if (currency === terminal.currency) return;
  throw new StotinkaError(
    "invalid_input",
    `currency must be ${terminal.currency}, the only one of terminal ${terminal.id}. Another currency needs a terminal of its own.`,
  );
}

function check(terminal: Terminal, payment: GatewayPayment): void {
  requireCurrency(terminal, payment.currency);
  parse(wireAmountSchema, payment.amount, "invalid_input", "amount");
  cardholderInfo(payment.customer, terminal.forceChallenge);
}

/** What BORICA needs to find the operation that a follow-up acts on. */
function originalOf(parent: GatewayOperation | null): { order: string; rrn: string; intRef: string } {
  const order = parent?.gatewayReference ?? "";
  const { rrn = "", intRef = "" } = parent?.details ?? {};
  if (order !== "" && rrn !== "" && intRef !== "") return { order, rrn, intRef };
  throw new StotinkaError(
    "unsupported",
    "BORICA needs the RRN and INT_REF of the original, and it never gave them for this one. Do it through the bank or the Merchant Portal.",
  );
}

function prepare(draft: OperationDraft): Prepared {
  const order = isAttempt(draft.kind) ? draft.number : originalOf(draft.parent).order;
  return { gatewayReference: parse(orderSchema, order, "invalid_input", "order"), lookup: newNonce() };
}

function moneyOf(terminal: Terminal, { payment, operation }: GatewayCall): Readonly<Record<string, unknown>> {
  requireCurrency(terminal, operation.currency);
  const { description, reference, locale } = payment;
  const { gatewayReference: order, amount, lookup: nonce } = operation;
  return { order, amount, nonce, description, reference, locale };
}

function withNotice(outcome: Outcome, { unsigned }: BoricaReply): Outcome {
  const notice = firstCharacters(unsigned.cardholderInfo?.trim() ?? "", MAX_NOTICE);
  return notice === "" ? outcome : { ...outcome, notice };
}

function begin(terminal: Terminal, call: GatewayCall): Handoff {
  const { kind, sentAt } = call.operation;
  if (!isAttempt(kind)) throw new StotinkaError("invalid_state", `a ${kind} has no form. Use send.`);
  const fields = attemptRequest(
    terminal,
    kind,
    { ...moneyOf(terminal, call), customer: call.payment.customer },
    sentAt,
  );
  recordSent(fields, journalFor(terminal, call.journal));
  return { type: "form", url: terminal.url, fields };
}

async function send(terminal: Terminal, call: GatewayCall): Promise<Outcome> {
  const { kind, sentAt } = call.operation;
  if (kind !== "capture" && kind !== "void" && kind !== "refund") {
    throw new StotinkaError("invalid_state", "only a browser can send an attempt. Use begin.");
  }
  const fields = followUpRequest(terminal, kind, { ...moneyOf(terminal, call), ...originalOf(call.parent) }, sentAt);
  return outcomeOfReply(await exchange(terminal, fields, journalFor(terminal, call.journal)), call);
}

async function ask(terminal: Terminal, call: GatewayCall): Promise<Outcome> {
  const { gatewayReference: order, kind, lookup } = call.operation;
  const { fields } = statusRequest(terminal, { order, kind, originalNonce: lookup });
  const reply = await exchange(terminal, fields, journalFor(terminal, call.journal));
  const outcome = outcomeOfStatus(reply, call, fields.NONCE);
  return reply.nonce === lookup && isAttempt(kind) ? withNotice(outcome, reply) : outcome;
}

function read(terminal: Terminal, message: InboundMessage, call: GatewayCall): Outcome {
  const { operation } = call;
  const form = message.method === "GET" ? message.url.searchParams : new URLSearchParams(message.body.toString());
  const reply = receive(terminal, form, journalFor(terminal, call.journal), ({ kind, order, nonce }) => {
    // A status reply carries the attempt's ORDER and NONCE too, and nothing signed says what it is the status of.
    if (kind !== operation.kind || !isAttempt(kind)) throw mismatch("TRTYPE");
    if (order !== operation.gatewayReference) throw mismatch("ORDER");
    if (nonce !== operation.lookup) throw mismatch("NONCE");
  });
  return withNotice(outcomeOfReply(reply, call), reply);
}

export function boricaGateway(options: BoricaOptions): Gateway {
  const parsed = parse(gatewayOptionsSchema, options, "invalid_config", "borica");
  const terminal = openTerminal(parsed, "borica");
  return {
    name: "borica",
    environment: terminal.environment,
    merchant: terminal.id,
    capabilities: {
      currencies: [terminal.currency],
      followUps: {
        capture: { partial: true, tries: "one", withinMs: FOLLOW_UP_MS },
        void: { partial: false, tries: "one", withinMs: FOLLOW_UP_MS },
        refund: { partial: true, tries: "one", withinMs: FOLLOW_UP_MS },
      },
      holdMs: parsed.holdDays * DAY,
      askForMs: STATUS_REACH_MS,
      askGapMs: 20 * SECOND,
      origins: [new URL(terminal.url).origin],
      // A number stays out of use while a status check or a follow-up can still name it.
      numbers: { ...parsed.orderRange, keepMs: { failed: STATUS_REACH_MS + HOUR, succeeded: FOLLOW_UP_MS + 2 * DAY } },
    },
    certificates: certificatesOf(terminal, parsed.certificate),
    diagnose: (now) => diagnose(terminal, now),
    check: (payment): void => {
      check(terminal, payment);
    },
    prepare,
    begin: (call) =>
      new Promise((resolve) => {
        resolve(begin(terminal, call));
      }),
    send: (call) => send(terminal, call),
    ask: (call) => ask(terminal, call),
    read: (message, call) =>
      new Promise((resolve) => {
        resolve(read(terminal, message, call));
      }),
  };
}
