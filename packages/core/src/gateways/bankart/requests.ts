import { z } from "zod";
import { StotinkaError } from "../../base/errors.ts";
import { toDecimal } from "../../base/money.ts";
import { addressSchema, amountSchema, currencySchema, parse } from "../../base/parse.ts";
import { firstCharacters, withoutControls } from "../../base/text.ts";
import type { BankartOperation, BankartRequest } from "./request-types.ts";

/** Longer text is cut, by character. */
function cutTo(length: number): z.ZodOptional<z.ZodType<string, string>> {
  const cut = (text: string): string => firstCharacters(withoutControls(text).trim(), length);
  return z.string().max(10_000).transform(cut).optional();
}

export const idSchema: z.ZodString = z.string().regex(/^[\w-]{1,50}$/, "must be 1 to 50 of A-Z, a-z, 0-9, _ and -");

const day = z.iso.date().optional();
const twoDigits = z
  .string()
  .regex(/^\d\d$/, 'must be two digits, such as "04"')
  .optional();
const country = z
  .string()
  .trim()
  .toUpperCase()
  .regex(/^[A-Z]{2}$/, "must be two letters, such as SI")
  .optional();

// prettier-ignore
const customer = z.strictObject({
  identification: z.string().max(36).optional(), firstName: cutTo(50), lastName: cutTo(50), company: cutTo(50),
  email: z.string().max(254).optional(), emailVerified: z.boolean().optional(), ipAddress: z.string().max(50).optional(),
  nationalId: z.string().max(20).optional(), birthDate: day, gender: z.enum(["M", "F"]).optional(),
  billingAddress1: cutTo(50), billingAddress2: cutTo(50), billingCity: cutTo(50), billingPostcode: cutTo(16),
  billingState: cutTo(30), billingCountry: country, billingPhone: cutTo(20),
  shippingFirstName: cutTo(50), shippingLastName: cutTo(50), shippingCompany: cutTo(50),
  shippingAddress1: cutTo(50), shippingAddress2: cutTo(50), shippingCity: cutTo(50), shippingPostcode: cutTo(16),
  shippingState: cutTo(30), shippingCountry: country, shippingPhone: cutTo(20),
});

export const THREE_D_SECURE_MODES = ["OFF", "OPTIONAL", "MANDATORY"] as const;

const threeDSecureData = z.strictObject({
  "3dsecure": z.enum(THREE_D_SECURE_MODES).optional(),
  authenticationIndicator: twoDigits,
  challengeIndicator: twoDigits,
  recurringFrequency: z.int().positive().optional(),
  recurringExpiry: day,
  browserChallengeWindowSize: twoDigits,
  cardholderAccountDate: day,
  cardholderAccountLastChange: day,
  shippingAddressFirstUsage: day,
  purchaseCountSixMonths: z.int().nonnegative().optional(),
});

const item = z.strictObject({
  identification: cutTo(255),
  name: cutTo(255),
  description: cutTo(255),
  quantity: z.int().positive(),
  price: z.int(),
});

export const languageSchema: z.ZodString = z
  .string()
  .toLowerCase()
  .regex(/^[a-z]{2}$/, "must be two letters, such as sl");

const common = {
  merchantTransactionId: idSchema,
  merchantMetaData: z.string().max(255).optional(),
  additionalId1: z.string().max(50).optional(),
  additionalId2: z.string().max(50).optional(),
  extraData: z
    .record(z.string().max(64), z.string().max(8192))
    .refine((map) => Object.keys(map).length <= 64, "must have at most 64 keys")
    .optional(),
};
const described = { ...common, description: cutTo(255) };
const money = { amount: amountSchema, currency: currencySchema, items: z.array(item).max(500).optional() };

const withShopper = {
  ...described,
  successUrl: addressSchema.optional(),
  cancelUrl: addressSchema.optional(),
  errorUrl: addressSchema.optional(),
  callbackUrl: addressSchema.optional(),
  transactionToken: z.string().max(8192).optional(),
  transactionIndicator: z
    .enum(["SINGLE", "INITIAL", "RECURRING", "FIRST-CARDONFILE", "CARDONFILE", "CARDONFILE-MERCHANT-INITIATED", "MOTO"])
    .optional(),
  customer: customer.optional(),
  threeDSecureData: threeDSecureData.optional(),
  language: languageSchema.optional(),
};

const payment = {
  ...withShopper,
  ...money,
  withRegister: z.boolean().optional(),
  referenceUuid: idSchema.optional(),
  instalments: z.int().min(1).max(99).optional(),
};

const REQUESTS = {
  debit: z.strictObject(payment),
  preauthorize: z.strictObject({
    ...payment,
    amount: z.literal(0).or(amountSchema),
    captureInMinutes: z.int().positive().optional(),
  }),
  capture: z.strictObject({ ...described, ...money, referenceUuid: idSchema }),
  void: z
    .strictObject({
      ...described,
      referenceUuid: idSchema,
      amount: amountSchema.optional(),
      currency: currencySchema.optional(),
    })
    .refine(({ amount, currency }) => (amount === undefined) === (currency === undefined), {
      path: ["currency"],
      error: "goes with amount: give both for a partial void, or neither",
    }),
  refund: z.strictObject({ ...described, ...money, referenceUuid: idSchema, callbackUrl: addressSchema.optional() }),
  register: z.strictObject(withShopper),
  deregister: z.strictObject({ ...common, referenceUuid: idSchema }),
} satisfies { [Name in BankartOperation]: z.ZodType<BankartRequest<Name>> };

/** The fields whose form on the wire differs from ours. */
interface Converted {
  readonly merchantTransactionId: string;
  readonly amount?: number;
  readonly currency?: string;
  readonly items?: readonly z.output<typeof item>[];
  readonly instalments?: number;
  readonly extraData?: Readonly<Record<string, string>>;
}

export function wireAmount(amount: number, currency: string): string {
  const decimal = toDecimal(amount, currency);
  if (/^\d{1,10}(\.\d{1,3})?$/.test(decimal)) return decimal;
  throw new StotinkaError("invalid_input", "Bankart takes amounts of at most ten digits and three decimals.");
}

function withoutEmpty(fields: object): object {
  const kept = Object.entries(fields).flatMap(([name, value]: [string, unknown]): [string, unknown][] => {
    if (value === undefined || value === "") return [];
    if (typeof value !== "object" || value === null) return [[name, value]];
    const inner = Array.isArray(value) ? value : withoutEmpty(value);
    return Object.keys(inner).length === 0 ? [] : [[name, inner]];
  });
  return Object.fromEntries(kept);
}

/** Checks a request, and gives the body that is sent. */
export function wireRequest(operation: BankartOperation, request: unknown): object {
  const schema: z.ZodType<Converted> = REQUESTS[operation];
  const { instalments = 1, ...fields } = parse(schema, request, "invalid_input", operation);
  const { amount, currency = "", items, extraData } = fields;
  return withoutEmpty({
    ...fields,
    amount: amount === undefined ? undefined : wireAmount(amount, currency),
    items: items?.map((each) => withoutEmpty({ ...each, price: toDecimal(each.price, currency), currency })),
    extraData: { ...extraData, ...(instalments > 1 && { userField1: String(instalments).padStart(2, "0") }) },
  });
}
