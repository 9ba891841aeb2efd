import { z } from "zod";
import { fromDecimal } from "../../base/money.ts";
import { addressSchema, currencySchema, proseSchema } from "../../base/parse.ts";
import { idSchema } from "./requests.ts";

export interface BankartCard {
  readonly brand: string | null;
  readonly lastDigits: string | null;
  readonly expiryMonth: number | null;
  readonly expiryYear: number | null;
}

/** What a reply, a status and a callback have in common. */
export interface BankartResult {
  /** Of this one transaction: a chargeback can succeed too. A value that is not known counts as pending. */
  readonly state: "succeeded" | "failed" | "pending";
  /** Bankart's own word for the state, such as "REDIRECT". */
  readonly status: string;
  readonly purchaseId: string | null;
  /** Bankart's error code, if it failed. */
  readonly code: string | null;
  readonly card: BankartCard | null;
  /** The issuer forbids another try with this card. */
  readonly cardBlocked: boolean;
  /** The whole message. It holds personal data. */
  readonly raw: Readonly<Record<string, unknown>>;
}

export interface BankartReply extends BankartResult {
  /** Only a failure can lack one. */
  readonly uuid: string | null;
  /** Where to send the shopper. */
  readonly redirectUrl: string | null;
  /** What to show the shopper. */
  readonly htmlContent: string | null;
}

/** A status or a callback. */
export interface BankartTransaction extends BankartResult {
  readonly uuid: string;
  readonly merchantTransactionId: string | null;
  /** In capitals, such as "DEBIT" or "CHARGEBACK-REVERSAL". */
  readonly type: string;
  /** The transaction that it acts on. A callback names it only for a chargeback or a reversal. */
  readonly referenceUuid: string | null;
  /** For a reversal: the chargeback that it undoes. */
  readonly chargebackUuid: string | null;
  /** The bank's words for a chargeback. */
  readonly chargebackReason: string | null;
  /** Minor units. */
  readonly money: { readonly amount: number; readonly currency: string } | null;
}

type States = Readonly<Partial<Record<string, BankartResult["state"]>>>;

const REPLY_STATES: States = { FINISHED: "succeeded", ERROR: "failed" };
const STATUS_STATES: States = { SUCCESS: "succeeded", ERROR: "failed", CANCELLED: "failed" };
const CALLBACK_STATES: States = { OK: "succeeded", ERROR: "failed" };

const UNMAPPED_CODE = "9999";
const CANCELLED_CODE = "2012";
const NEVER_AGAIN = "03";

/** A detail that is missing or odd must not hide the verdict beside it. */
function detail<Value>(schema: z.ZodType<Value>): z.ZodType<Value | null> {
  return schema.nullable().catch(null);
}

/** A value that decides about money: it may be missing, but not odd. */
function optional<Value>(schema: z.ZodType<Value>): z.ZodType<Value | null> {
  return z.preprocess((value) => (value === undefined || value === "" ? null : value), schema.nullable());
}

const scalar = z.union([z.string(), z.number(), z.boolean()]).transform(String);
const digits = (pattern: RegExp): z.ZodType<string | null> => detail(scalar.pipe(z.string().regex(pattern)));
const word = z
  .string()
  .regex(/^[\w-]{1,40}$/)
  .toUpperCase();

const codeShape = { errorCode: digits(/^\d{1,6}$/), code: digits(/^\d{1,6}$/) };
const errorsSchema = z.object({ ...codeShape, errors: detail(z.array(z.object(codeShape))) });

const cardShape = {
  type: detail(z.string().regex(/^[\w -]{1,30}$/)),
  lastFourDigits: digits(/^\d{4}$/),
  expiryMonth: digits(/^(0?[1-9]|1[0-2])$/),
  expiryYear: digits(/^\d{4}$/),
  merchantAdviceCode: digits(/^\d\d$/),
  parsedMerchantAdviceCode: digits(/^\d\d$/),
};

const resultSchema = z.looseObject({
  purchaseId: detail(z.string()),
  returnData: detail(z.object({ ...cardShape, creditcardData: detail(z.object(cardShape)) })),
  extraData: detail(z.object({ doNotResubmit: detail(scalar) })),
});

const moneyShape = { amount: optional(scalar), currency: optional(currencySchema) };
const disputeSchema = z.object({
  ...moneyShape,
  originalUuid: detail(idSchema),
  chargebackUuid: detail(idSchema),
  reason: detail(proseSchema(300)),
});

const transactionSchema = z.object({
  ...moneyShape,
  uuid: idSchema,
  merchantTransactionId: detail(z.string()),
  transactionType: word,
  referenceUuid: detail(idSchema),
  chargebackData: detail(disputeSchema),
  chargebackReversalData: detail(disputeSchema),
});

const replySchema = z.object({
  uuid: optional(idSchema),
  returnType: word,
  redirectUrl: optional(addressSchema),
  htmlContent: detail(z.string()),
});

/** Bankart's error code, in whichever of its places it is. */
export function errorCodeOf(json: unknown): string | null {
  const top = errorsSchema.safeParse(json).data;
  const first = top?.errors?.[0];
  return first?.errorCode ?? first?.code ?? top?.errorCode ?? top?.code ?? null;
}

function readResult(json: unknown, status: string, states: States): BankartResult {
  const { purchaseId, returnData, extraData } = resultSchema.parse(json);
  const state = states[status] ?? "pending";
  const data = returnData?.creditcardData ?? returnData;
  const number = (text: string | null): number | null => (text === null ? null : Number(text));
  return {
    state,
    status,
    purchaseId,
    code: state === "failed" ? (errorCodeOf(json) ?? (status === "CANCELLED" ? CANCELLED_CODE : UNMAPPED_CODE)) : null,
    card:
      data?.lastFourDigits == null
        ? null
        : {
            brand: data.type,
            lastDigits: data.lastFourDigits,
            expiryMonth: number(data.expiryMonth),
            expiryYear: number(data.expiryYear),
          },
    cardBlocked:
      ["true", "1"].includes(extraData?.doNotResubmit ?? "") ||
      (data?.parsedMerchantAdviceCode ?? data?.merchantAdviceCode) === NEVER_AGAIN,
    raw: z.looseObject({}).parse(json),
  };
}

function readTransaction(json: unknown, result: BankartResult): BankartTransaction {
  const fields = transactionSchema.parse(json);
  const type = fields.transactionType.replaceAll("_", "-");
  const dispute = type.startsWith("CHARGEBACK") ? (fields.chargebackReversalData ?? fields.chargebackData) : null;
  const amount = dispute?.amount ?? fields.amount;
  const currency = dispute?.currency ?? fields.currency;
  // A register has no amount, and may say so with a bare zero.
  if (currency === null && Number(amount) !== 0) throw new TypeError("An amount has no currency.");
  return {
    ...result,
    uuid: fields.uuid,
    merchantTransactionId: fields.merchantTransactionId,
    type,
    referenceUuid: dispute?.originalUuid ?? fields.referenceUuid,
    chargebackUuid: dispute?.chargebackUuid ?? null,
    chargebackReason: dispute?.reason ?? null,
    money: amount === null || currency === null ? null : { amount: fromDecimal(amount, currency), currency },
  };
}

/** Gives `undefined` for a message that is not of its kind. */
type Reader<Value> = (json: unknown) => Value | undefined;

function reader<Value>(read: Reader<Value>): Reader<Value> {
  return (json) => {
    try {
      return read(json);
    } catch {
      return undefined;
    }
  };
}

export const readReply: Reader<BankartReply> = reader((json): BankartReply | undefined => {
  const { returnType, ...fields } = replySchema.parse(json);
  const reply = { ...readResult(json, returnType, REPLY_STATES), ...fields };
  const coherent = reply.state === "failed" || (reply.uuid !== null && reply.raw.success !== false);
  return coherent ? reply : undefined;
});

export const readStatus: Reader<BankartTransaction> = reader((json): BankartTransaction => {
  const { transactionStatus } = z.object({ transactionStatus: word }).parse(json);
  return readTransaction(json, readResult(json, transactionStatus, STATUS_STATES));
});

export const readCallback: Reader<BankartTransaction> = reader((json): BankartTransaction => {
  const { result } = z.object({ result: word }).parse(json);
  return readTransaction(json, readResult(json, result, CALLBACK_STATES));
});
