import { StotinkaError } from "../../../base/errors.ts";
import { clip, withoutControls } from "../../../base/text.ts";
import { HOUR } from "../../../base/time.ts";
import type { AttemptCall, Handoff } from "../../../model/gateway.ts";
import { isComfinoRefusal } from "../errors.ts";
import type { ComfinoOrderRequest } from "../order-request.ts";
import { createOrder } from "../orders.ts";
import { applicantOf } from "./applicant.ts";
import { connect } from "./connect.ts";
import { cartOf } from "./lines.ts";
import type { ComfinoSettings } from "./options.ts";

/** Time to fill in the form. Until then a reload gives the same application, and the expiry does not end it. */
const FILLING_MS = 2 * HOUR;

const NOT_OPENED_TEXT = {
  bg: "Заявката за кредит не можа да бъде създадена. Изберете друг начин на плащане.",
  en: "The loan application could not be opened. Choose another way to pay.",
};

function orderOf({ productTypes, sellerTaxId }: ComfinoSettings, call: AttemptCall): ComfinoOrderRequest {
  const { payment, operation, choice } = call;
  const ip = payment.customer?.ip;
  if (ip === undefined) {
    throw new StotinkaError(
      "invalid_input",
      "Comfino needs the shopper's IP address. Pass it to `handle`, or to `start` as customer.ip.",
    );
  }
  const { type, term } = choice.offer ?? {};
  return {
    orderId: operation.id,
    notifyUrl: call.webhookUrl,
    returnUrl: call.returnUrl,
    loanParameters: { term: term === 0 ? undefined : term, type, allowedProductTypes: productTypes },
    cart: cartOf(payment),
    // A server that listens on IPv6 sees IPv4 addresses with this prefix.
    customer: { ...applicantOf(payment.customer), ip: ip.replace(/^::ffff:(?=\d+\.)/i, "") },
    seller: sellerTaxId === undefined ? undefined : { taxId: sellerTaxId },
  };
}

/** A refusal of a later try does not show that the first made no order. */
function madeNothing(error: unknown): error is StotinkaError {
  if (isComfinoRefusal(error)) return error.failure.tries === 1;
  return error instanceof StotinkaError && error.code === "invalid_input";
}

export async function begin(settings: ComfinoSettings, call: AttemptCall): Promise<Handoff> {
  try {
    const { applicationUrl } = await createOrder(connect(settings, "create", call), orderOf(settings, call));
    return { type: "link", url: applicationUrl, liveUntil: call.now + FILLING_MS, details: { opened: "yes" } };
  } catch (error) {
    if (!madeNothing(error)) throw error;
    const complaints = isComfinoRefusal(error) ? Object.entries(error.failure.fieldErrors) : [];
    const words = complaints.map(([field, texts]) => ` ${field}: ${texts.join(" ")}`).join("");
    const message = clip(withoutControls(error.message + words), 600);
    const reason = { code: "not_opened", message, text: NOT_OPENED_TEXT };
    return { type: "outcome", outcome: { state: "failed", reason, neverArrived: true } };
  }
}
