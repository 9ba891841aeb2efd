import { StotinkaError } from "../base/errors.ts";
import { newId, newToken } from "../base/ids.ts";
import { formatMoney } from "../base/money.ts";
import { parse } from "../base/parse.ts";
import { DAY } from "../base/time.ts";
import { cardOwnerOf } from "../ledger/cards.ts";
import { referenceIdOf } from "../ledger/rows.ts";
import { holdsMoney, matchingCharges } from "../model/charges.ts";
import type { Gateway } from "../model/gateway.ts";
import { byId, replaced } from "../model/operations.ts";
import type { Payment } from "../model/payment.ts";
import type { PaymentRecord } from "../model/records.ts";
import { cancelled, payerOf, statusOf, takesAttempts } from "../model/status.ts";
import { isSameMerchant, requireAccount } from "./accounts.ts";
import { type Draft, change } from "./change.ts";
import type { Engine } from "./engine.ts";
import { present } from "./load.ts";
import { type StartInput, type Wish, startSchema } from "./start-input.ts";

const MAX_PAYMENTS_PER_REFERENCE = 100;

export function requireCardStore(account: string, gateway: Gateway): void {
  if (gateway.forgetCard !== undefined) return;
  throw new StotinkaError("unsupported", `account "${account}" stores no cards. See its gateway's options.`);
}

function cardOwnerFor({ account, scope, customer, amount, series }: Wish, gateway: Gateway): string | null {
  if (gateway.forgetCard !== undefined && customer?.id !== undefined) return cardOwnerOf(gateway, scope, customer.id);
  if (amount > 0 && series === undefined) return null;
  requireCardStore(account, gateway);
  throw new StotinkaError("invalid_input", "customer.id: is required to store a card. Take it from the shop's login.");
}

export function newPayment(input: Wish, gateway: Gateway, now: number): PaymentRecord {
  const { currencies, followUps, holdMs } = gateway.capabilities;
  const { account, currency } = input;
  if (currencies !== undefined && !currencies.includes(currency)) {
    throw new StotinkaError("unsupported", `account "${account}" takes ${currencies.join(", ")}, not ${currency}.`);
  }
  if (input.capture === "manual" && followUps.capture === undefined) {
    throw new StotinkaError("unsupported", `account "${account}" cannot hold money. Use capture: "automatic".`);
  }
  return {
    ...input,
    id: newId("pay"),
    token: newToken(),
    gateway: gateway.name,
    environment: gateway.environment,
    merchant: gateway.merchant,
    description: input.description === undefined || input.description === "" ? input.reference : input.description,
    cancelUrl: input.cancelUrl ?? null,
    customer: input.customer ?? null,
    lines: input.lines ?? null,
    invoice: gateway.invoicing === undefined || input.amount === 0 ? null : { state: "waiting", number: null },
    holdMs: holdMs ?? null,
    cardOwner: cardOwnerFor(input, gateway),
    series: input.series ?? null,
    createdAt: now,
    expiresAt: input.expiresAt?.getTime() ?? now + DAY,
    cancelledAt: null,
    revision: 0,
    heardRevision: 0,
    dueAt: null,
    operations: [],
    reviews: [],
  };
}

/** Gives the id of the payment that serves the wish, adding `wanted` if none does. */
export function place(draft: Draft, wanted: PaymentRecord, gateway: Gateway): string {
  const { payments, now } = draft;
  const isSame = (payment: PaymentRecord): boolean =>
    isSameMerchant(payment, gateway) &&
    (["account", "amount", "currency", "capture"] as const).every((name) => payment[name] === wanted[name]);

  const payer = payerOf(payments, now);
  if (payer !== undefined && !isSame(payer)) {
    throw new StotinkaError(
      "already_paid",
      `this reference has a payment of ${formatMoney(payer.amount, payer.currency)} that is ${statusOf(payer, now)}. ` +
        "A further charge takes a new reference.",
    );
  }
  // Money that no order has taken yet is offered again before the shopper is asked for more.
  const paid =
    payer ??
    payments.filter(isSame).find((each) => matchingCharges(each).some((one) => holdsMoney(one) && !one.returning));
  if (paid !== undefined) return paid.id;
  if (wanted.expiresAt <= now) throw new StotinkaError("invalid_input", "start.expiresAt: must be in the future.");

  // A link that a guest has seen must not come to show the cards of whoever signs in next.
  const terms = ({ cardOwner, series, wallets }: PaymentRecord): string => JSON.stringify([cardOwner, series, wallets]);
  const live = payments
    .filter((payment) => isSame(payment) && terms(payment) === terms(wanted))
    .find((payment) => takesAttempts(payment, payments, now));
  if (live !== undefined) {
    // The shopper may have corrected a name or an address since.
    const { description, locale, returnUrl, cancelUrl, customer, lines } = wanted;
    draft.payments = replaced(payments, { ...live, description, locale, returnUrl, cancelUrl, customer, lines });
    return live.id;
  }

  if (payments.length >= MAX_PAYMENTS_PER_REFERENCE) {
    throw new StotinkaError(
      "limit_reached",
      `a reference takes ${MAX_PAYMENTS_PER_REFERENCE} payments. Use a new one.`,
    );
  }
  const stillFits = (payment: PaymentRecord): boolean => isSame(payment) && statusOf(payment, now) === "expired";
  draft.payments = [...payments.map((payment) => (stillFits(payment) ? payment : cancelled(payment, now))), wanted];
  return wanted.id;
}

export async function open(engine: Engine, input: Wish): Promise<Payment> {
  const gateway = await requireAccount(engine, input.account, input.scope);
  const wanted = newPayment(input, gateway, engine.now());
  gateway.check(wanted);

  const { payments, result } = await change(engine, referenceIdOf(wanted), (draft) => place(draft, wanted, gateway));
  return present(engine, byId(payments, result));
}

export async function start(engine: Engine, raw: StartInput): Promise<Payment> {
  return open(engine, parse(startSchema, raw, "invalid_input", "start"));
}
