import { isIP } from "node:net";
import { z } from "zod";
import { addressSchema, amountSchema } from "../../base/parse.ts";
import { requiredText } from "../../base/setting.ts";
import { cartSchema, type ComfinoCart } from "./cart.ts";
import {
  emailSchema,
  optional,
  orderIdSchema,
  personNameSchema,
  phoneSchema,
  productTypeSchema,
  productTypesSchema,
  taxIdSchema,
} from "./request-fields.ts";

type Optional<Fields> = { readonly [Name in keyof Fields]?: Fields[Name] | null | undefined };

export type ComfinoAddress = Optional<
  Record<"street" | "buildingNumber" | "apartmentNumber" | "postalCode" | "city" | "countryCode", string>
>;

export interface ComfinoCustomer extends Optional<{
  /** The NIP, for company products. */
  taxId: string;
  regular: boolean;
  logged: boolean;
  address: ComfinoAddress;
}> {
  readonly firstName: string;
  readonly lastName: string;
  readonly email: string;
  readonly phoneNumber: string;
  /** The shopper's. */
  readonly ip: string;
}

/** A loan application, under Comfino's own names. */
export interface ComfinoOrderRequest extends Optional<{
  /** Without it, no notification is sent. */
  notifyUrl: string;
  /** `amount` defaults to the cart's total, and must equal it. */
  loanParameters: Optional<{ amount: number; term: number; type: string; allowedProductTypes: readonly string[] }>;
  seller: { readonly taxId: string };
  accountNumber: string;
  transferTitle: string;
  promoCode: string;
  allowedProductsConfig: readonly ({ readonly type: string } & Optional<{
    maxTerm: number;
    minTerm: number;
    terms: readonly number[];
  }>)[];
}> {
  /** At most 36 characters. A changed cart or another try needs a new one. */
  readonly orderId: string;
  /** The shopper comes back here after success and failure alike. */
  readonly returnUrl: string;
  readonly cart: ComfinoCart;
  readonly customer: ComfinoCustomer;
}

const months = z.int().positive().max(1200);
const url = addressSchema.refine((address) => address.length <= 255, "must have at most 255 characters");
const part = optional(z.string().max(500));

const postalAddress = z
  .strictObject({
    street: part,
    buildingNumber: part,
    apartmentNumber: part,
    postalCode: part,
    city: part,
    countryCode: part,
  })
  .transform((address) => (Object.values(address).some(Boolean) ? address : undefined));

/** The keys come out in the order in which they stand here, which is that of the official client. */
export const orderRequestSchema: z.ZodType<ComfinoOrderRequest> = z
  .strictObject({
    orderId: orderIdSchema,
    notifyUrl: optional(url),
    returnUrl: url,
    loanParameters: z.preprocess(
      (loan) => loan ?? {},
      z.strictObject({
        amount: optional(amountSchema),
        term: optional(months),
        type: optional(productTypeSchema),
        allowedProductTypes: optional(productTypesSchema),
      }),
    ),
    cart: cartSchema,
    customer: z.strictObject({
      firstName: personNameSchema,
      lastName: personNameSchema,
      email: emailSchema,
      phoneNumber: phoneSchema,
      taxId: optional(taxIdSchema),
      ip: requiredText.refine((address) => isIP(address) !== 0, "must be an IP address"),
      regular: optional(z.boolean()),
      logged: optional(z.boolean()),
      address: optional(postalAddress),
    }),
    seller: optional(z.strictObject({ taxId: taxIdSchema })),
    accountNumber: optional(
      z
        .string()
        .max(60)
        .transform((text) => text.replace(/\s/g, "").replace(/^PL/i, ""))
        .refine((digits) => /^\d{1,26}$/.test(digits), "must be at most 26 digits"),
    ),
    transferTitle: optional(z.string().max(140)),
    promoCode: optional(z.string().trim().min(1).max(255)),
    allowedProductsConfig: optional(
      z
        .array(
          z.strictObject({
            type: productTypeSchema,
            maxTerm: optional(months),
            minTerm: optional(months),
            terms: optional(z.array(months).max(200)),
          }),
        )
        .max(50),
    ),
  })
  .transform((order, context) => {
    const { amount = order.cart.totalAmount, ...loan } = order.loanParameters;
    if (amount !== order.cart.totalAmount) {
      context.addIssue({ code: "custom", path: ["loanParameters", "amount"], message: "must equal cart.totalAmount" });
    }
    return { ...order, loanParameters: { amount, ...loan } };
  });
