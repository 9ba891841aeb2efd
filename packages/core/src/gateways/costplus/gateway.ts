import { createHash } from "node:crypto";
import { parse } from "../../base/parse.ts";
import { DAY } from "../../base/time.ts";
import type { Gateway, GatewayCall } from "../../model/gateway.ts";
import { ask } from "./ask.ts";
import { begin, withdraw } from "./attempts.ts";
import { diagnose, KEY_NAME_PREFIX } from "./diagnose.ts";
import type { Connection } from "./exchange.ts";
import { prepare, sendFollowUp } from "./follow-ups.ts";
import { read, trace } from "./inbound.ts";
import { type CostplusOptions, gatewayOptionsSchema, type Settings } from "./options.ts";
import { methodsFor } from "./order-of.ts";

/** Longer than the longest order lasts. Cost+ names no time after which it forgets one. */
const ASK_FOR_MS = 30 * DAY;
/** Several webhooks come within a second, and each may bring news. Cost+ names no limit. */
const ASK_GAP_MS = 100;

function merchantOf({ merchantId, apiKey }: Settings): string {
  return merchantId ?? KEY_NAME_PREFIX + createHash("sha256").update(`costplus:${apiKey}`).digest("hex").slice(0, 12);
}

export function costplusGateway(options: CostplusOptions): Gateway {
  const settings = parse(gatewayOptionsSchema, options, "invalid_config", "costplus");
  const observed = ({ journal }: GatewayCall): Connection & Settings => ({ ...settings, journal });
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
      remembers: true,
      askGapMs: ASK_GAP_MS,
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
    read: (message, call) => Promise.resolve().then(() => read(message, call)),
    trace: ({ body }) => trace(settings, body),
    diagnose: (now) => diagnose(settings, now),
  };
}
