import { addressSchema, fromDecimal } from "@stotinka/core/internal";
import { z } from "zod";
import type { Environment } from "../config.ts";
import type { FollowUpKind, FollowUpRow, SessionRow } from "../database/tables.ts";
import type { SessionCustomer } from "./customer.ts";

type PaymentRequest = Omit<SessionRow, "shop" | "token" | "sealed" | "createdAt" | "openedAt"> & {
  readonly customer: SessionCustomer;
};
type FollowUpRequest = Omit<FollowUpRow, "shop" | "kind" | "dueAt">;

const id = z.string().regex(/^[!-~]{1,150}$/);
const gid = z.string().regex(/^gid:\/\/[!-~]{1,250}$/);
const money = { amount: z.string(), currency: z.string().regex(/^[A-Z]{3}$/) };
const environment = z.boolean().transform((test): Environment => (test ? "test" : "production"));

// A detail that cannot be used is no reason to turn a payment away.
const detail = z.string().trim().min(1).max(240).optional().catch(undefined);
const address = z
  .object({
    given_name: detail,
    family_name: detail,
    line1: detail,
    line2: detail,
    city: detail,
    postal_code: detail,
    country_code: detail,
    phone_number: detail,
  })
  .optional()
  .catch(undefined);
const buyer = z.object({
  email: detail,
  phone_number: detail,
  locale: detail,
  billing_address: address,
  shipping_address: address,
});

function customerOf({
  email,
  phone_number,
  billing_address,
  shipping_address,
}: z.output<typeof buyer>): SessionCustomer {
  const names = [billing_address, shipping_address].map((each) =>
    [each?.given_name, each?.family_name].join(" ").trim(),
  );
  const {
    line1,
    line2,
    city,
    postal_code: postalCode,
    country_code: country,
  } = billing_address ?? shipping_address ?? {};
  return {
    name: names.find((name) => name !== ""),
    email,
    phone: phone_number ?? billing_address?.phone_number ?? shipping_address?.phone_number,
    address: { line1, line2, city, postalCode, country },
  };
}

function minorUnits({ amount, currency }: { amount: string; currency: string }, context: z.RefinementCtx): number {
  try {
    const units = fromDecimal(amount, currency);
    if (units > 0) return units;
  } catch {
    // Reported below, as zero is.
  }
  context.addIssue({ code: "custom", path: ["amount"], message: "must be a decimal above zero, in whole minor units" });
  return z.NEVER;
}

export const paymentRequestSchema: z.ZodType<PaymentRequest> = z
  .object({
    id,
    gid,
    group: id.nullish(),
    ...money,
    test: environment,
    kind: z.enum(["sale", "authorization"]),
    merchant_locale: detail,
    payment_method: z.object({ data: z.object({ cancel_url: addressSchema }) }),
    customer: buyer.nullish(),
  })
  .transform((body, context) => ({
    id: body.id,
    gid: body.gid,
    reference: body.group ?? body.id,
    amount: minorUnits(body, context),
    currency: body.currency,
    capture: body.kind === "sale" ? "automatic" : "manual",
    environment: body.test,
    locale: /^bg\b/i.test(body.customer?.locale ?? body.merchant_locale ?? "bg") ? "bg" : "en",
    cancelUrl: body.payment_method.data.cancel_url,
    customer: customerOf(body.customer ?? {}),
  }));

const followUp = z.object({ id, gid, payment_id: id, test: environment.nullish() });

function followUpOf({ id, gid, payment_id, test }: z.output<typeof followUp>): FollowUpRequest {
  return { id, gid, sessionId: payment_id, environment: test ?? null, amount: null, currency: null };
}

const withMoney = followUp
  .extend(money)
  .transform((body, context) => ({ ...followUpOf(body), amount: minorUnits(body, context), currency: body.currency }));

export const FOLLOW_UP_SCHEMAS: Readonly<Record<FollowUpKind, z.ZodType<FollowUpRequest>>> = {
  refund: withMoney,
  capture: withMoney,
  void: followUp.transform(followUpOf),
};
