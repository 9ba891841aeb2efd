import { StotinkaError } from "../../../base/errors.ts";
import { toLatin } from "../../../base/latin.ts";
import { DAY, MINUTE } from "../../../base/time.ts";
import type { FollowUpRules, GatewayCall, GatewayOperation, Outcome, Prepared } from "../../../model/gateway.ts";
import type { Payer } from "../../../model/records.ts";
import { observed } from "../connection.ts";
import { readPaymentStatus } from "../erp/payment-status.ts";
import { createPayment } from "../erp/payments.ts";
import type { Company } from "./company.ts";
import { describeUndecided, failureOf } from "./outcomes.ts";
import { generatedReference, remittanceOf } from "./references.ts";

export const REFUND_WITHIN_MS: number = 180 * DAY;
export const REFUND_RULES: FollowUpRules = { partial: true, tries: "many", withinMs: REFUND_WITHIN_MS };

/** Longer than a login and a request can take, twice over. */
const SENDING_MS = 5 * MINUTE;

function payerOf(charge: GatewayOperation | null): Payer {
  const refuse = (why: string): StotinkaError => new StotinkaError("unsupported", `${why} Nothing was sent.`);
  if (charge?.currency !== "EUR") throw refuse("a refund is a SEPA transfer, in euro only. Make it at the bank.");
  if (charge.payer != null) return charge.payer;
  throw refuse(
    "the payer's IBAN is not known: the credit is not on the statement yet, or the bank did not name the account. " +
      "Try again once it is booked, or make the refund at the bank.",
  );
}

function lostReply({ gatewayReference }: GatewayOperation): Outcome {
  const doubt =
    "Infopay's reply to the refund was lost, and it is not sent again. " +
    `Look for the payment ${gatewayReference ?? ""} in Infopay: approve it if it is there, and the statement will ` +
    "confirm it. If it is not, record that it failed.";
  return { state: "pending", doubt };
}

export function prepareRefund(charge: GatewayOperation | null): Prepared {
  payerOf(charge);
  return { gatewayReference: generatedReference() };
}

export async function sendRefund(company: Company, call: GatewayCall): Promise<Outcome> {
  const { operation, payment } = call;
  const reference = operation.gatewayReference ?? "";
  try {
    const { name, iban } = payerOf(call.parent);
    const { id, approvalUrl } = await createPayment(observed(company, call.journal), {
      debtorIban: company.iban,
      amount: operation.amount,
      // Infopay requires a name, and this is what SEPA messages carry for one that is unknown.
      creditor: { name: toLatin(name ?? "").slice(0, 35) || "NOTPROVIDED", iban },
      remittance: remittanceOf(reference, `REFUND ${payment.description}`),
      endToEndId: reference,
    });
    const reason = {
      code: "awaiting_approval",
      message: "It waits for the merchant's approval, and then for the bank.",
    };
    return { state: "pending", reason, details: { paymentId: id }, ...(approvalUrl !== null && { approvalUrl }) };
  } catch (error) {
    if (!(error instanceof StotinkaError) || error.code === "outcome_unknown") return lostReply(operation);
    return { state: "failed", reason: { code: error.code, message: error.message }, neverArrived: true };
  }
}

export async function askRefund(company: Company, call: GatewayCall): Promise<Outcome> {
  const { operation, now } = call;
  const id = operation.details.paymentId;
  if (id === undefined) return now < operation.sentAt + SENDING_MS ? { state: "pending" } : lostReply(operation);
  const { result, payment } = await readPaymentStatus(observed(company, call.journal), { id, kind: "single" });
  if (payment === null || result === "processing") return { state: "pending" };
  if (result === "review") return { state: "pending", doubt: describeUndecided(payment, operation) };
  return result === "paid" ? { state: "succeeded" } : { state: "failed", reason: failureOf(payment) };
}
