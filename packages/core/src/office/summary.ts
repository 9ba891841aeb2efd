import { describeError } from "../base/errors.ts";
import { chargesOf, isAttempt, keptCharge } from "../model/charges.ts";
import type { PaymentRecord } from "../model/records.ts";
import { statusOf } from "../model/status.ts";
import type { Badge, OrderLink, PaymentSummary } from "./browser/views.ts";
import { reviewWording } from "./texts/reviews.ts";
import { FLAGS, STATUSES } from "./texts/states.ts";
import type { Visit } from "./visit.ts";

export type OrderLinks = ReadonlyMap<string, OrderLink>;

export type Totals = Readonly<Record<"held" | "captured" | "refunded" | "chargedBack" | "kept", number>>;

/** Of the charges in one currency. A gateway can approve another than the payment's. */
export function totalsIn(payment: PaymentRecord, currency: string): Totals {
  const charges = chargesOf(payment).filter((charge) => charge.currency === currency);
  const sum = (name: Exclude<keyof Totals, "kept">): number => charges.reduce((total, each) => total + each[name], 0);
  const [captured, refunded, chargedBack] = [sum("captured"), sum("refunded"), sum("chargedBack")];
  return { held: sum("held"), captured, refunded, chargedBack, kept: captured - refunded - chargedBack };
}

/** The payment's own, and then any other that money came in. */
export function currenciesOf(payment: PaymentRecord): string[] {
  return [...new Set([payment, ...chargesOf(payment)].map(({ currency }) => currency))];
}

/** The money must stay in sight while the platform's orders cannot be read. */
export async function ordersOf({ admin, engine }: Visit, payments: readonly PaymentRecord[]): Promise<OrderLinks> {
  if (admin.orders.describe === undefined || payments.length === 0) return new Map();
  try {
    return await admin.orders.describe(
      payments.map(({ id, scope, reference, metadata }) => ({ id, scope, reference, metadata })),
    );
  } catch (error) {
    engine.logger.warn("The orders of some payments could not be read.", { cause: describeError(error) });
    return new Map();
  }
}

export function reviewFlags({ voice }: Visit, { reviews }: PaymentRecord): Badge[] {
  const codes = new Set(reviews.filter(({ closedAt }) => closedAt === null).map(({ code }) => code));
  return Array.from(codes, (code) => voice.badge(code, ["danger", ...reviewWording(code).title]));
}

export function summaryOf(visit: Visit, payment: PaymentRecord, orders: OrderLinks): PaymentSummary {
  const { voice, engine } = visit;
  const { id, scope, reference, description, account, operations } = payment;
  const status = statusOf(payment, engine.now());
  const kept = keptCharge(payment);
  const flags = [
    ...(payment.environment === "test" ? (["test"] as const) : []),
    ...((kept?.refunded ?? 0) > 0 ? (["partly_refunded"] as const) : []),
    ...(chargesOf(payment).some(({ chargedBack }) => chargedBack > 0) ? (["charged_back"] as const) : []),
  ];
  const attempts = operations.filter(isAttempt);
  const shown =
    attempts.find((each) => each.id === kept?.id) ??
    attempts.find(({ state }) => state === "succeeded") ??
    attempts.at(-1);
  return {
    ...{ id, scope, reference, description, account },
    order: orders.get(id) ?? { name: reference, url: null },
    amount: voice.money(payment),
    status: voice.badge(status, STATUSES[status]),
    flags: [...reviewFlags(visit, payment), ...flags.map((code) => voice.badge(code, FLAGS[code]))],
    gatewayReference: shown?.gatewayReference ?? null,
    createdAt: voice.moment(payment.createdAt),
  };
}
