import { createHash } from "node:crypto";
import { parse } from "../../../base/parse.ts";
import { SECOND } from "../../../base/time.ts";
import type { Choices, Offer } from "../../../model/choices.ts";
import type { Gateway } from "../../../model/gateway.ts";
import { cartSchema } from "../cart.ts";
import { readNotification } from "../notification.ts";
import { applicantOf } from "./applicant.ts";
import { begin } from "./begin.ts";
import { connect } from "./connect.ts";
import { diagnose } from "./diagnose.ts";
import { cartOf } from "./lines.ts";
import { readMessage } from "./notifications.ts";
import { offersFor } from "./offers.ts";
import { type ComfinoOptions, comfinoOptionsSchema } from "./options.ts";
import { ASK_FOR_MS, askSale, withdrawSale } from "./sales.ts";
import { askVoid, prepareVoid, sendVoid } from "./voids.ts";

const NO_REFUNDS =
  "Comfino has no refund. Until a loan is paid out, void the payment to cancel all of it; after that, or for a " +
  "part, arrange the return with Comfino.";

/** Nothing else tells one shop from another without asking Comfino. */
function fingerprintOf(apiKey: string): string {
  return `key-${createHash("sha256").update(`stotinka comfino ${apiKey}`).digest("hex").slice(0, 16)}`;
}

export function comfinoGateway(options: ComfinoOptions): Gateway {
  const settings = parse(comfinoOptionsSchema, options, "invalid_config", "comfino");
  return {
    name: "comfino",
    environment: settings.environment,
    merchant: settings.merchant ?? fingerprintOf(settings.apiKey),
    capabilities: {
      currencies: [settings.currency],
      followUps: { void: { partial: false, tries: "one_success" } },
      refusals: { refund: NO_REFUNDS },
      voidsSales: true,
      oneLiveAttempt: true,
      askForMs: ASK_FOR_MS,
      remembers: true,
      askAfterSuccess: true,
      askGapMs: 3 * SECOND,
      origins: [],
      acknowledgement: "OK",
    },
    check(payment): void {
      applicantOf(payment.customer);
      parse(cartSchema, cartOf(payment), "invalid_input", "cart");
    },
    prepare: ({ id, parent }) => (parent === null ? { gatewayReference: id } : prepareVoid(parent)),
    begin: (call) => begin(settings, call),
    send: (call) => sendVoid(settings, call),
    ask: (call) => (call.operation.kind === "void" ? askVoid : askSale)(settings, call),
    withdraw: (call) => withdrawSale(settings, call),
    read: (message, call) => readMessage(settings, message, call),
    trace: (message) => Promise.resolve().then(() => [readNotification(settings, message).orderId]),
    diagnose: () => diagnose(settings),
    ...(settings.choices && {
      choices: async ({ amount }): Promise<Choices> => ({
        offers: await offersFor(connect(settings, "question"), settings, amount),
      }),
    }),
    ...(settings.offers && {
      offers: async ({ amount, currency }): Promise<Offer[]> =>
        currency === settings.currency ? offersFor(connect(settings, "glance"), settings, amount) : [],
    }),
  };
}
