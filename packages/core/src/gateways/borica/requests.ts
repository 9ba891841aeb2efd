import { z } from "zod";
import { toDecimal } from "../../base/money.ts";
import { amountSchema, parse } from "../../base/parse.ts";
import { type Customer, customerSchema } from "../../model/customer.ts";
import type { FollowUpKind, Locale } from "../../model/records.ts";
import { cardholderInfo } from "./cardholder.ts";
import { type Fields, MAX_AMOUNT, type MessageKind, TRTYPES } from "./fields.ts";
import { newNonce } from "./nonce.ts";
import type { Terminal } from "./terminal.ts";
import { fitText, statementId } from "./text.ts";
import { sofiaOffset, toTimestamp } from "./timestamps.ts";

interface MoneyRequest {
  /** Up to 6 digits, unique on the terminal for 24 hours. A capture, void or refund repeats its original's. */
  readonly order: string | number;
  /** In minor units of the terminal's currency: 4990 for 49.90. */
  readonly amount: number;
  /** Shown on the payment page, cut to 50 bytes. Default: "Order" and its number. */
  readonly description?: string | undefined;
  /** The shop's own id. Its last 16 letters and digits show on the bank's statement. */
  readonly reference?: string | undefined;
  /** Default: "bg". */
  readonly locale?: Locale | undefined;
  /** 32 hex digits, never used before. Give your own to store it before anything is sent. */
  readonly nonce?: string | undefined;
}

export interface BoricaAttemptRequest extends MoneyRequest {
  /** A name, and an e-mail address or a phone. Give an address too where there is one. */
  readonly customer: Customer;
}

export interface BoricaFollowUpRequest extends MoneyRequest {
  /** From the reply that approved the original. */
  readonly rrn: string;
  /** From the reply that approved the original. */
  readonly intRef: string;
}

export interface BoricaStatusRequest {
  readonly order: string | number;
  /** What is asked about. An approved sale stays approved after its refund. */
  readonly kind: Exclude<MessageKind, "status">;
  /** The NONCE of the request that is asked about. `null` takes whichever has this order and kind. */
  readonly originalNonce: string | null;
  /** The question's own. */
  readonly nonce?: string | undefined;
}

/** A signed request. */
export type RequestFields = Fields & { readonly ORDER: string; readonly NONCE: string };

const ORDER_RULE = "must be a number of at most 6 digits; the shop's own id goes in `reference`";

export const orderSchema: z.ZodType<string> = z
  .union([z.string(), z.number()], ORDER_RULE)
  .transform((order) => String(order).trim())
  .pipe(z.string().regex(/^\d{1,6}$/, ORDER_RULE))
  .transform((order) => order.padStart(6, "0"));

export const nonceSchema: z.ZodType<string> = z
  .string("must be 32 hex digits")
  .trim()
  .toUpperCase()
  .regex(/^[\dA-F]{32}$/, "must be 32 hex digits");

export const wireAmountSchema: z.ZodType<number> = amountSchema.refine(
  (amount) => amount <= MAX_AMOUNT,
  "must be at most 999999999.99, which is all that BORICA's field holds",
);

const moneySchema = z.strictObject({
  order: orderSchema,
  amount: wireAmountSchema,
  description: z.string().default(""),
  reference: z.string().default(""),
  locale: z.enum(["bg", "en"]).default("bg"),
  nonce: nonceSchema.default(newNonce),
});

const attemptSchema = moneySchema.extend({ customer: customerSchema.nullable().default(null) });

const followUpSchema = moneySchema.extend({
  rrn: z
    .string()
    .trim()
    .regex(/^[\dA-Za-z]{12}$/, "must be the original reply's 12 characters, with any leading zeros"),
  intRef: z
    .string()
    .trim()
    .regex(/^[\dA-Za-z]{16}$/, "must be the original reply's 16 characters"),
});

const statusSchema = z.strictObject({
  order: orderSchema,
  kind: z.enum(["sale", "authorize", "capture", "void", "refund"]),
  originalNonce: nonceSchema.nullable(),
  nonce: nonceSchema.default(newNonce),
});

function signed(terminal: Terminal, fields: RequestFields): RequestFields {
  return Object.assign(fields, { P_SIGN: terminal.signatures.sign(fields) });
}

function moneyRequest(
  terminal: Terminal,
  kind: Exclude<MessageKind, "status">,
  request: z.output<typeof moneySchema>,
  time: number,
  particular: Fields,
): RequestFields {
  return signed(terminal, {
    TERMINAL: terminal.id,
    TRTYPE: TRTYPES[kind],
    AMOUNT: toDecimal(request.amount, terminal.currency),
    CURRENCY: terminal.currency,
    ORDER: request.order,
    DESC: fitText(request.description, 50) || `Order ${request.order}`,
    ...terminal.merchantFields,
    MERCH_GMT: sofiaOffset(time),
    LANG: request.locale.toUpperCase(),
    ADDENDUM: "AD,TD",
    "AD.CUST_BOR_ORDER_ID": statementId(request.order, request.reference),
    TIMESTAMP: toTimestamp(time),
    ...particular,
    NONCE: request.nonce,
  });
}

// Each of these checks every field of its input before it signs.

export function attemptRequest(
  terminal: Terminal,
  kind: "sale" | "authorize",
  input: unknown,
  time: number,
): RequestFields {
  const request = parse(attemptSchema, input, "invalid_input", kind);
  const info = cardholderInfo(request.customer, terminal.forceChallenge);
  return moneyRequest(terminal, kind, request, time, { M_INFO: info });
}

export function followUpRequest(terminal: Terminal, kind: FollowUpKind, input: unknown, time: number): RequestFields {
  const request = parse(followUpSchema, input, "invalid_input", kind);
  return moneyRequest(terminal, kind, request, time, { RRN: request.rrn, INT_REF: request.intRef });
}

export function statusRequest(
  terminal: Terminal,
  input: unknown,
): { fields: RequestFields; originalNonce: string | null } {
  const { order, kind, originalNonce, nonce } = parse(statusSchema, input, "invalid_input", "status");
  const fields = signed(terminal, {
    TERMINAL: terminal.id,
    TRTYPE: TRTYPES.status,
    ORDER: order,
    TRAN_TRTYPE: TRTYPES[kind],
    NONCE: nonce,
  });
  return { fields, originalNonce };
}
