import type { Checkout, Outcome, Platform, Product } from "@stotinka/demo/storefront";
import { z } from "zod";
import { Session } from "./session.mts";

const FAILURE = "... on ErrorResult { errorCode message }";

const productList = z.object({
  items: z.array(
    z.object({
      slug: z.string(),
      name: z.string(),
      description: z.string(),
      variants: z.array(z.object({ id: z.string(), priceWithTax: z.int() })),
    }),
  ),
});
const shippingMethods = z.array(z.object({ id: z.string() }));
const startedPayment = z.object({ orderCode: z.string(), payUrl: z.string() });
const paymentStatus = z.object({
  status: z.string(),
  amount: z.int(),
  needsReview: z.boolean(),
  onOrder: z.boolean(),
  awaited: z.boolean(),
  payUrl: z.string(),
});

/** The storefront's side of a Vendure checkout, on the Shop API alone. */
export function vendurePlatform(backendUrl: string): Platform {
  const shopApi = `${backendUrl}/shop-api`;
  const visitor = new Session(shopApi);
  // A real storefront keeps Vendure's session token in a cookie.
  const checkouts = new Map<string, Checkout & { guest: Session }>();

  async function products(): Promise<Product[]> {
    const query = `{ products(options: { sort: { id: ASC } }) { items { slug name description variants { id priceWithTax } } } }`;
    return productList
      .parse(await visitor.call(query))
      .items.flatMap(({ slug, name, description, variants }) =>
        variants.map(({ id, priceWithTax }) => ({ id, handle: slug, title: name, description, price: priceWithTax })),
      );
  }

  async function checkOut(checkout: Checkout): Promise<{ id: string; payUrl: string }> {
    const guest = new Session(shopApi);
    for (const { product, quantity } of checkout.lines) {
      await guest.call(
        `mutation ($id: ID!, $quantity: Int!) { addItemToOrder(productVariantId: $id, quantity: $quantity) { ${FAILURE} } }`,
        { id: product.id, quantity },
      );
    }

    const { name, email, phone, address } = checkout.customer;
    const [firstName, ...otherNames] = name.split(/\s+/);
    const { line1: streetLine1, city, postalCode, country: countryCode } = address;
    await guest.call(
      `mutation ($customer: CreateCustomerInput!, $address: CreateAddressInput!) {
        setCustomerForOrder(input: $customer) { ${FAILURE} }
        setOrderShippingAddress(input: $address) { ${FAILURE} }
      }`,
      {
        customer: { firstName, lastName: otherNames.join(" "), emailAddress: email, phoneNumber: phone },
        address: { fullName: name, streetLine1, city, postalCode, countryCode },
      },
    );

    const [shipping] = shippingMethods.parse(await guest.call(`{ eligibleShippingMethods { id } }`));
    const { orderCode, payUrl } = startedPayment.parse(
      await guest.call(
        `mutation ($shipping: ID!, $method: String!) {
          setOrderShippingMethod(shippingMethodId: [$shipping]) { ${FAILURE} }
          startStotinkaPayment(input: { method: $method }) { ... on StotinkaPayment { orderCode payUrl } ${FAILURE} }
        }`,
        { shipping: shipping?.id, method: checkout.method },
      ),
    );
    checkouts.set(orderCode, { ...checkout, guest });
    return { id: orderCode, payUrl };
  }

  async function outcome(code: string): Promise<Outcome | undefined> {
    const checkout = checkouts.get(code);
    if (checkout === undefined) return undefined;
    const query = `query ($code: String!) { stotinkaPayment(orderCode: $code) { status amount needsReview onOrder awaited payUrl } }`;
    const { onOrder, awaited, ...payment } = paymentStatus.parse(await checkout.guest.call(query, { code }));
    return {
      orderNumber: onOrder || awaited ? code : undefined,
      customerName: checkout.customer.name,
      lines: checkout.lines,
      payment,
    };
  }

  return { methods: ["bank", "transfer"], products, checkOut, outcome };
}
