import type { BigNumberInput, InitiatePaymentInput } from "@medusajs/framework/types";
import { MathBN } from "@medusajs/framework/utils";
import type { Customer, StartInput } from "@stotinka/core";
import { balancedLines } from "@stotinka/core/internal";
import { toMinor } from "../../money.ts";
import { readOne } from "../../query.ts";

type Text = string | null | undefined;

const ADDRESS = [
  "first_name",
  "last_name",
  "phone",
  "address_1",
  "address_2",
  "city",
  "postal_code",
  "country_code",
] as const;
type Address = Readonly<Partial<Record<(typeof ADDRESS)[number], Text>>>;

interface Priced {
  /** With tax, after discounts. */
  readonly total: BigNumberInput;
  readonly tax_lines?: readonly { readonly rate: number }[];
}

/** A cart or an order. */
export interface Purchase {
  readonly email: Text;
  readonly locale: Text;
  readonly customer?: { readonly id: string; readonly has_account: boolean } | null;
  readonly metadata?: Readonly<Record<string, unknown>> | null;
  readonly billing_address?: Address | null;
  readonly shipping_address?: Address | null;
  readonly items?: readonly (Priced & { readonly title: string; readonly quantity: BigNumberInput })[];
  readonly shipping_methods?: readonly (Priced & { readonly name: string })[];
}

// Asking for `total` is what makes Medusa work out the lines' totals.
const FIELDS = [
  ...["email", "locale", "metadata", "total", "customer.id", "customer.has_account"],
  ...["items", "shipping_methods"].flatMap((lines) => [`${lines}.*`, `${lines}.tax_lines.rate`]),
  ...ADDRESS.flatMap((field) => [`billing_address.${field}`, `shipping_address.${field}`]),
];

export function readPurchase(entity: "cart" | "order", id: string): Promise<Purchase | undefined> {
  return readOne(entity, id, FIELDS);
}

/** The first that is not blank. */
export function first(...values: unknown[]): string | undefined {
  return values.find((value): value is string => typeof value === "string" && value.trim() !== "")?.slice(0, 500);
}

/**
 * The id opens stored cards. Medusa gives a cart a customer by its e-mail address alone, and takes the session's from the
 * login, so it counts only where the two are one registered customer.
 */
function cardholderOf({ customer }: Purchase, signedInId: string | undefined): string | undefined {
  return customer?.has_account === true && customer.id === signedInId ? signedInId : undefined;
}

export function customerOf(purchase: Purchase, context: InitiatePaymentInput["context"]): Customer {
  const signedIn = context?.customer;
  const people = [purchase.billing_address, purchase.shipping_address, signedIn];
  const address = [purchase.billing_address, purchase.shipping_address].find((each) => first(each?.address_1));
  return {
    id: cardholderOf(purchase, signedIn?.id),
    name: first(...people.map((person) => `${person?.first_name ?? ""} ${person?.last_name ?? ""}`)),
    email: first(purchase.email, signedIn?.email),
    phone: first(...people.map((person) => person?.phone)),
    taxId: first(purchase.metadata?.tax_id),
    address: {
      line1: first(address?.address_1),
      line2: first(address?.address_2),
      city: first(address?.city),
      postalCode: first(address?.postal_code),
      country: first(address?.country_code)?.toUpperCase(),
    },
  };
}

export function linesOf(
  { items = [], shipping_methods = [] }: Purchase,
  amount: number,
  currency: string,
): StartInput["lines"] {
  const priced = ({ total, tax_lines = [] }: Priced): { amount: number; vatRate: number | undefined } => ({
    amount: toMinor(total, currency),
    vatRate: tax_lines.length === 0 ? undefined : tax_lines.reduce((sum, { rate }) => sum + rate, 0),
  });
  const goods = items.map((item) => ({
    name: item.title,
    quantity: MathBN.convert(item.quantity).toNumber(),
    ...priced(item),
  }));
  const shipping = shipping_methods.map((method) => ({
    name: method.name,
    quantity: 1,
    delivery: true,
    ...priced(method),
  }));
  return balancedLines(
    [...goods, ...shipping].filter(({ quantity }) => quantity > 0),
    amount,
  );
}
