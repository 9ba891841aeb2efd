import type { InitiatePaymentInput } from "@medusajs/framework/types";
import type { Payment, StartInput } from "@stotinka/core";
import { returnAddresses } from "@stotinka/core/internal";
import { refusal } from "../../errors.ts";
import { toMinor } from "../../money.ts";
import type { Collection } from "../../orders/collection.ts";
import { placing } from "../../orders/placing.ts";
import { readOne } from "../../query.ts";
import { stotinka } from "../../stotinka.ts";
import { customerOf, first, linesOf, readPurchase } from "./purchase.ts";

interface Session {
  readonly provider_id: string;
  readonly payment_collection: Pick<Collection, "id" | "cart" | "order">;
}

const FIELDS = ["provider_id", ...["id", "cart.id", "order.id"].map((field) => `payment_collection.${field}`)];

/** The ledger's payment for a new session. Of the storefront's data, only the language and addresses are used. */
export async function startForSession(
  { amount, currency_code: currency, context, data = {} }: InitiatePaymentInput,
  { account, capture }: Pick<StartInput, "account" | "capture">,
): Promise<Payment> {
  // Medusa sets this one key over whatever the storefront sent.
  const sessionId = String(data.session_id);
  const session = await readOne<Session>("payment_session", sessionId, FIELDS);
  const { cart, order } = session?.payment_collection ?? {};
  const purchase = cart ? await readPurchase("cart", cart.id) : order && (await readPurchase("order", order.id));
  if (!session || !purchase) throw refusal("The payment collection belongs to no cart and no order.");
  const collection = session.payment_collection;
  const { settings } = stotinka();
  const placeholders = {
    cart_id: cart?.id ?? "",
    order_id: order?.id ?? "",
    country_code: first(purchase.shipping_address?.country_code, purchase.billing_address?.country_code) ?? "",
  };

  const minor = toMinor(amount, currency);
  const input: StartInput = {
    account,
    reference: cart?.id ?? collection.id,
    amount: minor,
    currency,
    capture: capture ?? settings.capture,
    description: first(purchase.items?.map(({ title }) => title).join(", ")),
    locale: first(data.locale, purchase.locale, settings.locale),
    customer: customerOf(purchase, context),
    lines: linesOf(purchase, minor, currency),
    metadata: { sessionId, collectionId: collection.id, providerId: session.provider_id },
    ...returnAddresses(settings, placeholders, { returnUrl: data.return_url, cancelUrl: data.cancel_url }),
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
