import { createHash } from "node:crypto";
import { parse } from "../../../base/parse.ts";
import { DAY, SECOND } from "../../../base/time.ts";
import type { Capabilities, Gateway, GatewayCall, Outcome } from "../../../model/gateway.ts";
import type { Session } from "../journal.ts";
import { wireAmount } from "../requests.ts";
import { askAttempt, beginAttempt } from "./attempts.ts";
import { choicesFor } from "./choices.ts";
import { diagnose } from "./diagnose.ts";
import { askFollowUp, sendFollowUp } from "./follow-ups.ts";
import { forgetCard } from "./forget-card.ts";
import { readNotification, traceNotification } from "./notifications.ts";
import { type BankartOptions, gatewayOptionsSchema, type Settings } from "./options.ts";

const IN_PARTS = { partial: true, tries: "many" } as const;
const NO_HOLDS = "This Bankart connector only debits (debitOnly), so it holds no money. Use automatic capture.";

function capabilitiesOf({ debitOnly, baseUrl }: Settings): Capabilities {
  return {
    ...(debitOnly
      ? { followUps: { refund: IN_PARTS }, refusals: { capture: NO_HOLDS, void: NO_HOLDS } }
      : {
          followUps: { capture: IN_PARTS, void: { partial: false, tries: "many" }, refund: IN_PARTS },
          holdMs: 7 * DAY,
        }),
    oneLiveAttempt: true,
    // Bankart states no end to its memory. This is well past its last try at a callback.
    askForMs: 30 * DAY,
    // Four of the five questions that a minute allows. The fifth is for a callback that refers to the transaction.
    askGapMs: 15 * SECOND,
    origins: [new URL(baseUrl).origin],
    acknowledgement: "OK",
  };
}

export function bankartGateway(options: BankartOptions): Gateway {
  const settings = parse(gatewayOptionsSchema, options, "invalid_config", "bankart");
  const at = (now: number): Session => ({ connector: settings, now });
  const during = ({ now, journal }: GatewayCall): Session => ({ ...at(now), journal });
  const hasChoices = settings.cardFields || settings.instalments !== undefined;
  return {
    name: "bankart",
    environment: settings.environment,
    // The API key names the connector, and outlives a new password or shared secret. It may not be shown itself.
    merchant: `connector-${createHash("sha256").update(settings.apiKey).digest("hex").slice(0, 16)}`,
    capabilities: capabilitiesOf(settings),
    check: ({ amount, currency }): void => void wireAmount(amount, currency),
    // The portal finds a transaction by our id. Its uuid may be a stored card's token, so that stays in `details`.
    prepare: ({ id }) => ({ gatewayReference: id }),
    begin: (call) => beginAttempt(during(call), settings, call),
    send: (call) => sendFollowUp(during(call), call),
    ask: (call) => (call.parent === null ? askAttempt(during(call), call.operation) : askFollowUp(during(call), call)),
    // A browser's return carries nothing that is signed, so it is only a hint to ask.
    read: async (message, call): Promise<Outcome> =>
      message.route === "return" ? { state: "pending" } : readNotification(during(call), message, call),
    trace: (message, now) => traceNotification(at(now), message),
    diagnose: (now) => diagnose(at(now)),
    ...(hasChoices && { choices: ({ amount }) => Promise.resolve(choicesFor(settings, amount)) }),
    ...(settings.storedCards && { forgetCard: (card, now) => forgetCard(at(now), card) }),
  };
}
