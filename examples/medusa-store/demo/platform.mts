import Medusa, { FetchError } from "@medusajs/js-sdk";
import type { HttpTypes } from "@medusajs/framework/types";
import type { Checkout, Method, Outcome, Platform, Product } from "@stotinka/demo/storefront";
import { z } from "zod";

export const PROVIDER_IDS: Record<Method, string> = {
  card: "pp_stotinka_card",
  bank: "pp_stotinka_bank",
  transfer: "pp_stotinka_transfer",
};

export interface Store {
  backendUrl: string;
  publishableKey: string;
  regionId: string;
}

const sessionData = z.object({ pay_url: z.string(), status_url: z.string() });
const paymentStatus = z.object({ status: z.string(), amount: z.int(), needsReview: z.boolean() });

/** The storefront's side of a Medusa checkout, on the Store API alone. */
export function medusaPlatform({ backendUrl, publishableKey, regionId }: Store): Platform {
  const { store } = new Medusa({ baseUrl: backendUrl, publishableKey });

  async function products(): Promise<Product[]> {
    const listed = await store.product.list({
      region_id: regionId,
      fields: "handle,title,description,*variants.calculated_price",
      order: "id",
    });
    return listed.products.flatMap(({ handle, title, description, variants }) => {
      const variant = variants?.[0];
      const price = variant?.calculated_price?.calculated_amount;
      if (!variant || !price) return [];
      return { id: variant.id, handle, title, description: description ?? "", price: cents(price) };
    });
  }

  async function checkOut({ method, lines, customer }: Checkout): Promise<{ id: string; payUrl: string }> {
    const [first_name, ...otherNames] = customer.name.split(/\s+/);
    const address = {
      first_name,
      last_name: otherNames.join(" "),
      phone: customer.phone,
      address_1: customer.address.line1,
      city: customer.address.city,
      postal_code: customer.address.postalCode,
      country_code: customer.address.country.toLowerCase(),
    };
    const { cart } = await store.cart.create({
      region_id: regionId,
      email: customer.email,
      shipping_address: address,
      billing_address: address,
      items: lines.map(({ product, quantity }) => ({ variant_id: product.id, quantity })),
    });
    const { payment_collection } = await store.payment.initiatePaymentSession(cart, {
      provider_id: PROVIDER_IDS[method],
    });
    return { id: cart.id, payUrl: linksOf(payment_collection).pay_url };
  }

  async function outcome(id: string): Promise<Outcome | undefined> {
    const found = await store.cart.retrieve(id, { fields: "+completed_at" }).catch((error: unknown) => {
      if (error instanceof FetchError && error.status === 404) return undefined;
      throw error;
    });
    if (!found) return undefined;
    const { cart } = found;
    const links = linksOf(cart.payment_collection);
    const status = paymentStatus.parse(await (await fetch(links.status_url)).json());

    // The plugin completes the cart. After that, this only reads the order; before, it would use up an order number.
    const completion = cart.completed_at ? await store.cart.complete(id) : undefined;
    return {
      orderNumber: completion?.type === "order" ? completion.order.display_id?.toString() : undefined,
      customerName: [cart.billing_address?.first_name, cart.billing_address?.last_name].join(" ").trim(),
      lines: (cart.items ?? []).map((item) => ({
        product: { handle: item.product_handle ?? "", title: item.title, price: cents(item.unit_price) },
        quantity: item.quantity,
      })),
      payment: { ...status, payUrl: links.pay_url },
    };
  }

  return { methods: ["bank", "transfer"], products, checkOut, outcome };
}

function linksOf(collection: HttpTypes.StorePaymentCollection | undefined): z.infer<typeof sessionData> {
  return sessionData.parse(collection?.payment_sessions?.[0]?.data);
}

function cents(euros: number): number {
  return Math.round(euros * 100);
}
