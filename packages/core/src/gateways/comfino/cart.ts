import { z } from "zod";
import { amountSchema } from "../../base/parse.ts";
import { optional } from "./request-fields.ts";

type Maybe<Value> = Value | null | undefined;

export interface ComfinoCartItem {
  /** Without HTML. */
  readonly name: string;
  readonly quantity: number;
  /** Of one unit, with tax. */
  readonly price: number;
  readonly photoUrl?: Maybe<string>;
  readonly ean?: Maybe<string>;
  readonly externalId?: Maybe<string>;
  readonly category?: Maybe<string>;
  /** Leasing needs this and the next two. */
  readonly netPrice?: Maybe<number>;
  /** A whole percentage. */
  readonly vatRate?: Maybe<number>;
  /** Of one unit. */
  readonly vatAmount?: Maybe<number>;
}

/** Amounts are minor units. If the parts do not make `totalAmount`, a line for the difference is added. */
export interface ComfinoCart {
  readonly products: readonly ComfinoCartItem[];
  readonly totalAmount: number;
  readonly deliveryCost?: Maybe<number>;
  readonly deliveryNetCost?: Maybe<number>;
  readonly deliveryCostVatRate?: Maybe<number>;
  readonly deliveryCostVatAmount?: Maybe<number>;
  readonly category?: Maybe<string>;
}

const MAX_PRODUCTS = 2000;
const whole = z.int("must be a whole number");
const text = optional(z.string().max(2000));

function differenceOf({ products, totalAmount, deliveryCost }: ComfinoCart): number {
  const sum = products.reduce((total, { price, quantity }) => total + BigInt(price) * BigInt(quantity), 0n);
  return Number(BigInt(totalAmount) - sum - BigInt(deliveryCost ?? 0));
}

function balanced(cart: ComfinoCart, context: z.RefinementCtx): ComfinoCart {
  const price = differenceOf(cart);
  if (price === 0) return cart;
  if (!Number.isSafeInteger(price)) context.addIssue("has lines too large to add up");
  const [name, category] = price < 0 ? ["Rabat", "DISCOUNT"] : ["Korekta", "ADDITIONAL_FEE"];
  // The official client writes this line with its own order of keys, and with the null.
  const line = { name, quantity: 1, price, netPrice: price, vatRate: null, vatAmount: 0, category };
  return { ...cart, products: [...cart.products, line] };
}

/** Gives the cart as it is sent and hashed: the keys come out in the order in which they stand here. */
export const cartSchema: z.ZodType<ComfinoCart> = z
  .strictObject({
    products: z
      .array(
        z.strictObject({
          name: z.string().min(1).max(2000),
          quantity: whole.positive(),
          price: whole,
          photoUrl: text,
          ean: text,
          externalId: text,
          category: text,
          netPrice: optional(whole),
          vatRate: optional(whole.min(0).max(100)),
          vatAmount: optional(whole),
        }),
      )
      .min(1)
      .max(MAX_PRODUCTS),
    totalAmount: amountSchema,
    deliveryCost: optional(whole.min(0)),
    deliveryNetCost: optional(whole.min(0)),
    deliveryCostVatRate: optional(whole.min(0).max(100)),
    deliveryCostVatAmount: optional(whole.min(0)),
    category: text,
  })
  .transform(balanced);
