import { z } from "zod";
import { StotinkaError } from "../base/errors.ts";
import { newId, newToken } from "../base/ids.ts";
import { formatMoney } from "../base/money.ts";
import { addressSchema, amountSchema, currencySchema, labelSchema, parse, proseSchema } from "../base/parse.ts";
import { DAY } from "../base/time.ts";
import { referenceIdOf } from "../ledger/rows.ts";
import { holdsMoney, matchingCharges } from "../model/charges.ts";
import { type Customer, customerSchema } from "../model/customer.ts";
import type { Gateway } from "../model/gateway.ts";
import { byId, replaced } from "../model/operations.ts";
import type { Payment } from "../model/payment.ts";
import type { Line, Locale, Metadata, PaymentRecord } from "../model/records.ts";
import { cancelled, payerOf, statusOf, takesAttempts } from "../model/status.ts";
import { isSameMerchant } from "./accounts.ts";
import { type Draft, change } from "./change.ts";
import type { Engine } from "./engine.ts";
import { present } from "./load.ts";
import { accountNameSchema } from "./options.ts";

export interface StartInput {
  readonly account: string;
  /** The cart, order or checkout that is paid for. It is paid once. */
  readonly reference: string;
  /** Minor units. */
  readonly amount: number;
  readonly currency: string;
  /** Default "automatic". */
  readonly capture?: "automatic" | "manual" | undefined;
  /** Shown to the shopper. Default: the reference. */
  readonly description?: string | undefined;
  /** Where the shopper goes once it is paid. It is trusted: never take it from a request. */
  readonly returnUrl: string;
  /** Where "back to the shop" leads while it is not paid. Default: the front page of `returnUrl`'s site. */
  readonly cancelUrl?: string | undefined;
  /** A language tag. Bulgarian is the default, and every other language gets English. */
  readonly locale?: string | undefined;
  readonly customer?: Customer | undefined;
  readonly scope?: string | undefined;
  readonly lines?: readonly Line[] | undefined;
  /** Stops new attempts. Default: in 24 hours. */
  readonly expiresAt?: Date | undefined;
  /** Up to 4 KiB. It is kept for good, so leave personal data out. */
  readonly metadata?: Metadata | undefined;
}

const MAX_PAYMENTS_PER_REFERENCE = 100;

const inputSchema = z.strictObject({
  account: accountNameSchema,
  reference: labelSchema,
  amount: amountSchema,
  currency: currencySchema,
  capture: z.enum(["automatic", "manual"]).default("automatic"),
  description: proseSchema(1000).optional(),
  returnUrl: addressSchema,
  cancelUrl: addressSchema.optional(),
  locale: z
    .string()
    .default("bg")
    .transform((tag): Locale => (/^\s*bg\b|^\s*bg_/i.test(tag) ? "bg" : "en")),
  customer: customerSchema.optional(),
  scope: z.union([z.literal(""), labelSchema]).default(""),
  lines: z
    .array(
      z.object({
        name: proseSchema(500),
        quantity: z.number().positive(),
        amount: z.int(),
        vatRate: z.number().min(0).max(100).optional(),
      }),
    )
    .max(1000)
    .optional(),
  expiresAt: z.date().optional(),
  metadata: z
    .record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.null()]))
    .refine((metadata) => Buffer.byteLength(JSON.stringify(metadata)) <= 4096, "must fit in 4 KiB")
    .default({}),
});

function newPayment(input: z.output<typeof inputSchema>, gateway: Gateway, now: number): PaymentRecord {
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
    invoice: gateway.invoicing === undefined ? null : { state: "waiting", number: null },
    holdMs: holdMs ?? null,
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
function place(draft: Draft, wanted: PaymentRecord, gateway: Gateway): string {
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

  const open = payments.filter(isSame).find((payment) => takesAttempts(payment, payments, now));
  if (open !== undefined) {
    // The shopper may have corrected a name or an address since.
    const { description, locale, returnUrl, cancelUrl, customer, lines } = wanted;
    draft.payments = replaced(payments, { ...open, description, locale, returnUrl, cancelUrl, customer, lines });
    return open.id;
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

export async function start(engine: Engine, raw: StartInput): Promise<Payment> {
  const input = parse(inputSchema, raw, "invalid_input", "start");
  const gateway = await engine.accounts(input.account, input.scope);
  if (!gateway)
    throw new StotinkaError("unknown_account", `there is no account "${input.account}". Add it to accounts.`);
  const wanted = newPayment(input, gateway, engine.now());
  gateway.check(wanted);

  const { payments, result } = await change(engine, referenceIdOf(wanted), (draft) => place(draft, wanted, gateway));
  return present(engine, byId(payments, result));
}
