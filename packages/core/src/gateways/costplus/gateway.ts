import { createHash } from "node:crypto";
import { Allowance } from "../../base/allowance.ts";
import { parse } from "../../base/parse.ts";
import { DAY, MINUTE, SECOND } from "../../base/time.ts";
import type { Gateway, GatewayCall, InboundMessage, Outcome } from "../../model/gateway.ts";
import { ask } from "./ask.ts";
import { begin, withdraw } from "./attempts.ts";
import { diagnose, KEY_NAME_PREFIX } from "./diagnose.ts";
import type { Connection } from "./exchange.ts";
import { prepare, sendFollowUp } from "./follow-ups.ts";
import { type CostplusOptions, gatewayOptionsSchema, type Settings } from "./options.ts";
import { methodsFor } from "./order-of.ts";
import { trace } from "./trace.ts";
import { parseCostplusWebhook } from "./webhook.ts";

/** Longer than the longest order lasts. Cost+ names no time after which it forgets one. */
const ASK_FOR_MS = 30 * DAY;
const TRACES_A_MINUTE = 60;

function merchantOf({ merchantId, apiKey }: Settings): string {
  return merchantId ?? KEY_NAME_PREFIX + createHash("sha256").update(`costplus:${apiKey}`).digest("hex").slice(0, 12);
}

/** Nothing that comes in is signed, so all of it is only a hint to read the order. */
function hintIn({ route, body }: InboundMessage, { journal }: GatewayCall): Outcome {
  if (route === "webhook") {
    const { orderId } = parseCostplusWebhook(body);
    journal({ direction: "received", verified: false, fields: { call: "webhook", order_id: orderId } });
  }
  return { state: "pending" };
}

/** Cards and wallets on Cost+'s hosted page. The options are checked at once. */
export function costplus(options: CostplusOptions): Gateway {
  const settings = parse(gatewayOptionsSchema, options, "invalid_config", "costplus");
  const observed = ({ journal }: GatewayCall): Connection & Settings => ({ ...settings, journal });
  const traces = new Allowance(TRACES_A_MINUTE, MINUTE);
  return {
    name: "costplus",
    environment: settings.environment,
    merchant: merchantOf(settings),
    capabilities: {
      followUps: {
        capture: { partial: true, tries: "one_success" },
        void: { partial: false, tries: "one_success" },
        refund: { partial: true, tries: "many" },
      },
      oneLiveAttempt: true,
      holdMs: settings.holdDays * DAY,
      askForMs: ASK_FOR_MS,
      askGapMs: SECOND,
      askAfterSuccess: true,
      acknowledgement: "OK",
      origins: [new URL(settings.baseUrl).origin],
    },
    check: (payment): void => void methodsFor(settings, payment),
    prepare,
    begin: (call) => begin(observed(call), call),
    send: (call) => sendFollowUp(observed(call), call),
    ask: (call) => ask(observed(call), call),
    withdraw: (call) => withdraw(observed(call), call),
    read: (message, call) => Promise.resolve().then(() => hintIn(message, call)),
    trace: ({ body }, now) => trace(settings, traces, body, now),
    diagnose: (now) => diagnose(settings, now),
  };
}
