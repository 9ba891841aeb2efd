import { isIP } from "node:net";
import { z } from "zod";
import { StotinkaError } from "../../base/errors.ts";
import type { Customer } from "../../model/customer.ts";
import type { AttemptCall, GatewayPayment } from "../../model/gateway.ts";
import type { Line } from "../../model/records.ts";
import type { Settings } from "./options.ts";
import {
  type CostplusCustomer,
  type CostplusLine,
  type CostplusOrderRequest,
  linesAddUp,
  MAX_LINES,
} from "./requests.ts";

const WALLETS: ReadonlySet<string> = new Set(["apple-pay", "google-pay"]);

/** Undefined leaves the choice to the website's settings. */
export function methodsFor({ paymentMethods }: Settings, { wallets }: GatewayPayment): readonly string[] | undefined {
  if (wallets) return paymentMethods;
  // Cost+ has no list of methods to leave out, and does not say which are active.
  const allowed = (paymentMethods ?? ["credit-card"]).filter((method) => !WALLETS.has(method));
  if (allowed.length > 0) return allowed;
  throw new StotinkaError(
    "unsupported",
    "this payment rules out Apple Pay and Google Pay, and the account offers nothing else. Add credit-card to paymentMethods.",
  );
}

/** A detail that Cost+ might refuse is left out, since none is worth a lost sale. */
function customerOf({ name, email, phone, ip, address = {} }: Customer): CostplusCustomer {
  const words = name?.split(/\s+/) ?? [];
  const digits = phone?.replace(/\(0\)|[\s()./-]/g, "") ?? "";
  const place = [address.line1, address.line2, address.city].filter(Boolean).join(", ");
  return {
    email: z.email().safeParse(email).data,
    firstName: words.slice(0, -1).join(" ") || undefined,
    lastName: words.at(-1),
    phones: /^\+?\d{6,15}$/.test(digits) ? [digits] : undefined,
    ip: isIP(ip ?? "") === 0 ? undefined : ip,
    address: place.slice(0, 1000) || undefined,
    postalCode: address.postalCode,
    country: /^[a-z]{2}$/i.test(address.country ?? "") ? address.country : undefined,
  };
}

/** Cost+ wants the price of one. A line that does not divide evenly goes as a whole. */
function lineOf({ name, quantity, amount, vatRate }: Line, index: number): CostplusLine {
  const id = String(index + 1);
  const shown = name.trim() || id;
  return Number.isInteger(quantity) && amount % quantity === 0
    ? { id, name: shown, quantity, unitAmount: amount / quantity, vatRate }
    : { id, name: `${quantity} × ${shown}`, quantity: 1, unitAmount: amount, vatRate };
}

export function orderOf(settings: Settings, call: AttemptCall): CostplusOrderRequest {
  const { payment, operation, returnUrl, webhookUrl } = call;
  const { id, kind, amount, currency } = operation;
  const methods = methodsFor(settings, payment);
  const lines = payment.lines?.map(lineOf) ?? [];
  return {
    amount,
    currency,
    reference: id,
    description: payment.description,
    returnUrl,
    failureUrl: returnUrl,
    webhookUrl,
    locale: settings.locale,
    // A hold ends with its order.
    ...(kind === "authorize"
      ? { captureMode: "manual", expirationPeriod: `P${settings.holdDays}D` }
      : { expirationPeriod: `PT${settings.linkMinutes}M` }),
    paymentMethods: methods,
    preselect: methods?.length === 1 ? methods : undefined,
    customer: payment.customer === null ? undefined : customerOf(payment.customer),
    lines: lines.length <= MAX_LINES && linesAddUp({ amount, lines }) ? lines : undefined,
  };
}
