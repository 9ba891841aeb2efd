import { StotinkaError } from "../../../base/errors.ts";
import { parse } from "../../../base/parse.ts";
import { clip } from "../../../base/text.ts";
import { DAY, MINUTE, SECOND } from "../../../base/time.ts";
import type { AttemptCall, Gateway, GatewayCall, Handoff, Outcome } from "../../../model/gateway.ts";
import { createPaymentRequest } from "../checkout/create.ts";
import { connectCheckout, openShop, type Shop } from "../checkout/shop.ts";
import { readStatus } from "../checkout/status.ts";
import { observed } from "../connection.ts";
import { wireAmountSchema } from "../request-fields.ts";
import { type Company, openCompany } from "./company.ts";
import { diagnoseCheckout, diagnoseCompany } from "./diagnosis.ts";
import { invoicingOf } from "./invoicing.ts";
import { type InfopayOptions, infopayOptionsSchema, type InfopaySettings } from "./options.ts";
import { outcomeOfStatus } from "./outcomes.ts";
import { generatedReference, remittanceOf } from "./references.ts";
import { askRefund, prepareRefund, REFUND_RULES, sendRefund } from "./refunds.ts";
import { statementOf } from "./statement.ts";

/** A transfer takes a business day, and the longest run of bank holidays is about a week. */
const ASK_FOR_MS = 10 * DAY;
/** Longer than a login and a request can take, twice over. */
const OPENING_MS = 5 * MINUTE;

const NO_REFUNDS =
  "Infopay Checkout has no refund. With ERP credentials in the account's `erp` option it is sent as a SEPA " +
  "transfer; without them, make it at the bank.";

const NEVER_OPENED: Outcome = {
  state: "failed",
  reason: { code: "not_opened", message: "Infopay gave no link, so nobody could pay it." },
  neverArrived: true,
};

async function begin(shop: Shop, { linkMinutes }: InfopaySettings, call: AttemptCall): Promise<Handoff> {
  const { payment, operation, returnUrl, now } = call;
  const reference = operation.gatewayReference ?? "";
  // Infopay is told whole seconds.
  const liveUntil = now - (now % SECOND) + linkMinutes * MINUTE;
  const { id, url } = await createPaymentRequest({ ...observed(shop, call.journal), now: () => now }, "sepa", {
    amount: operation.amount,
    currency: operation.currency,
    description: /[\p{L}\d]/u.test(clip(payment.description, 70)) ? clip(payment.description, 70) : reference,
    remittance: remittanceOf(reference, payment.description),
    endToEndId: reference,
    expiresAt: new Date(liveUntil),
    successUrl: returnUrl,
    errorUrl: returnUrl,
    locale: payment.locale,
  });
  return { type: "link", url, liveUntil, details: { requestId: id, liveUntil: String(liveUntil) } };
}

async function askAttempt(shop: Shop, { paidWhen }: InfopaySettings, call: GatewayCall): Promise<Outcome> {
  const { operation, now } = call;
  const { requestId, liveUntil } = operation.details;
  if (requestId === undefined) return now < operation.sentAt + OPENING_MS ? { state: "pending" } : NEVER_OPENED;
  const status = await readStatus(observed(shop, call.journal), requestId);
  return outcomeOfStatus(status, operation, { paidWhen, linkIsLive: now < Number(liveUntil) });
}

export function infopayGateway(options: InfopayOptions): Gateway {
  const settings = parse(infopayOptionsSchema, options, "invalid_config", "infopay");
  const shop = openShop(settings, "infopay");
  const company = settings.erp && openCompany(settings, settings.erp, "infopay");
  const requireCompany = (): Company => {
    if (company === undefined) throw new StotinkaError("unsupported", NO_REFUNDS);
    return company;
  };
  return {
    name: "infopay",
    environment: settings.environment,
    merchant: shop.id,
    capabilities: {
      currencies: ["EUR"],
      ...(company ? { followUps: { refund: REFUND_RULES } } : { followUps: {}, refusals: { refund: NO_REFUNDS } }),
      oneLiveAttempt: true,
      askForMs: ASK_FOR_MS,
      remembers: true,
      askGapMs: 3 * SECOND,
      origins: [],
    },
    statement: company && statementOf(company),
    invoicing: company && settings.invoice && invoicingOf(company, settings.invoice),
    certificates: [{ name: "Infopay Checkout", expiresAt: shop.expiresAt }],
    diagnose: () =>
      Promise.all([
        diagnoseCheckout(connectCheckout(settings, "infopay")),
        ...(settings.erp ? [diagnoseCompany(openCompany(settings, settings.erp, "infopay"))] : []),
      ]),
    check: ({ amount }): void => void parse(wireAmountSchema, amount, "invalid_input", "amount"),
    prepare: ({ kind, parent }) =>
      kind === "refund" ? prepareRefund(parent) : { gatewayReference: generatedReference() },
    begin: (call) => begin(shop, settings, call),
    send: async (call) => sendRefund(requireCompany(), call),
    ask: async (call) =>
      call.operation.kind === "refund" ? askRefund(requireCompany(), call) : askAttempt(shop, settings, call),
    // A browser's return carries nothing that is signed, so it is only a hint to ask.
    read: () => Promise.resolve({ state: "pending" }),
  };
}
