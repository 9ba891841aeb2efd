import type { InitiatePaymentInput } from "@medusajs/framework/types";
import type { Customer, Payment, StartInput } from "@stotinka/core";
import { allowedAddress, fillTemplate } from "@stotinka/core/adapter";
import { toMinor } from "../../money.ts";
import { readOne } from "../../orders/collection.ts";
import { placing } from "../../orders/place.ts";
import { refusal, stotinka } from "../../stotinka.ts";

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

/** A cart or an order. */
interface Purchase {
  readonly id: string;
  readonly email: Text;
  readonly locale: Text;
  readonly billing_address?: Address | null;
  readonly shipping_address?: Address | null;
  readonly items?: readonly { readonly title: Text; readonly product_title: Text }[];
}

interface Session {
  readonly provider_id: string;
  readonly payment_collection: {
    readonly id: string;
    readonly cart?: Purchase | null;
    readonly order?: Purchase | null;
  };
}

const PURCHASE = [
  ...["id", "email", "locale", "items.title", "items.product_title"],
  ...ADDRESS.flatMap((field) => [`billing_address.${field}`, `shipping_address.${field}`]),
];
const FIELDS = [
  ...["provider_id", "payment_collection.id"],
  ...PURCHASE.flatMap((field) => [`payment_collection.cart.${field}`, `payment_collection.order.${field}`]),
];

function first(...texts: Text[]): string | undefined {
  return texts.find((text) => typeof text === "string" && text.trim() !== "")?.slice(0, 500);
}

function customerOf(purchase: Purchase, signedIn: NonNullable<InitiatePaymentInput["context"]>["customer"]): Customer {
  const people = [purchase.billing_address, purchase.shipping_address, signedIn];
  const address = [purchase.billing_address, purchase.shipping_address].find((each) => first(each?.address_1));
  return {
    id: signedIn?.id,
    name: first(...people.map((person) => `${person?.first_name ?? ""} ${person?.last_name ?? ""}`)),
    email: first(purchase.email, signedIn?.email),
    phone: first(...people.map((person) => person?.phone)),
    address: {
      line1: first(address?.address_1),
      line2: first(address?.address_2),
      city: first(address?.city),
      postalCode: first(address?.postal_code),
      country: first(address?.country_code)?.toUpperCase(),
    },
  };
}

/** Of the storefront's data only the language and allowed return addresses are used. */
function addressesOf(
  { cart, order }: Session["payment_collection"],
  asked: Record<string, unknown>,
): Pick<StartInput, "returnUrl" | "cancelUrl"> {
  const { returnUrl, cancelUrl, returnOrigins } = stotinka().settings();
  const purchase = cart ?? order;
  const fill = (template: string): string =>
    fillTemplate(template, {
      cart_id: cart?.id ?? "",
      order_id: order?.id ?? "",
      country_code: first(purchase?.shipping_address?.country_code, purchase?.billing_address?.country_code) ?? "",
    });
  const allowed = [fill(returnUrl), ...returnOrigins];
  return {
    returnUrl: allowedAddress(asked.return_url, fill(returnUrl), allowed),
    cancelUrl: allowedAddress(asked.cancel_url, cancelUrl === undefined ? undefined : fill(cancelUrl), allowed),
  };
}

/** The ledger's payment for a new session. */
export async function startForSession(
  { amount, currency_code, context, data = {} }: InitiatePaymentInput,
  { account, capture }: Pick<StartInput, "account" | "capture">,
): Promise<Payment> {
  // Medusa sets this one key over whatever the storefront sent.
  const sessionId = String(data.session_id);
  const session = await readOne<Session>("payment_session", sessionId, FIELDS);
  const purchase = session?.payment_collection.cart ?? session?.payment_collection.order;
  if (!session || !purchase) throw refusal("The payment collection belongs to no cart and no order.");
  const collection = session.payment_collection;
  const settings = stotinka().settings();

  const input: StartInput = {
    account,
    reference: collection.cart?.id ?? collection.id,
    amount: toMinor(amount, currency_code),
    currency: currency_code,
    capture: capture ?? settings.capture,
    description: first(purchase.items?.map((item) => first(item.product_title, item.title)).join(", ")),
    locale: first(typeof data.locale === "string" ? data.locale : null, purchase.locale, settings.locale),
    customer: customerOf(purchase, context?.customer),
    metadata: { sessionId, collectionId: collection.id, providerId: session.provider_id },
    ...addressesOf(collection, data),
  };

  const payments = await stotinka().payments();
  const payment = await payments.start(input);
  if (payment.metadata.sessionId === sessionId) return payment;
  if (payment.status === "open") {
    // Medusa is deleting the older session at this very moment, which cancels its payment. This one needs its own.
    await payments.cancel(payment.id);
    return payments.start(input);
  }
  // Money is waiting for an order, and with this session the cart may be able to take it.
  if (!placing.has(payment.id)) await payments.recheck(payment.id);
  return payment;
}
