import { randomUUID } from "node:crypto";
import type { Operation, Payment } from "@stotinka/core";
import type { BoricaPayOptions } from "@stotinka/sandbox";
import { bankBooks, openForm, payAtBank, postReturn } from "../../../testing/test/shopper.ts";
import { Api, FAILURE } from "./api.ts";
import { addVariant } from "./seed.ts";
import type { Shop } from "./shop.ts";

export const SOON = { timeout: 30_000, interval: 50 };

const PAYMENT =
  "id orderCode method status amount currencyCode payUrl statusUrl onOrder needsReview awaited transfer { beneficiary iban reference deadline }";

interface CheckoutOptions {
  price?: number;
  lastName?: string;
  company?: string;
  channel?: string;
  language?: string;
  email?: string;
  /** The session of a shopper who has logged in. */
  token?: string;
}

type Started = { id: string; payUrl: string; amount: number } & Record<string, unknown>;
type Listed = Payment & { operations: [Operation, Operation] };

export type Checkout = Awaited<ReturnType<typeof checkOut>>;

/** A guest's cart with one mug of its own, ready to be paid. */
export async function checkOut(shop: Shop, options: CheckoutOptions = {}) {
  const { price = 2400, lastName = "Петрова", company, channel, language = "en" } = options;
  const emailAddress = options.email ?? `${randomUUID().slice(0, 8)}@example.com`;
  const admin = new Api(shop.admin.url, channel, shop.admin.token);
  const shopper = new Api(`${shop.url}/shop-api?languageCode=${language}`, channel, options.token);
  const variantId = await addVariant(admin, price);
  const add = (id: string) =>
    shopper.call(
      `mutation ($id: ID!) { addItemToOrder(productVariantId: $id, quantity: 1) { ... on Order { id code } ${FAILURE} } }`,
      { id },
    );
  const { id, code }: { id: string; code: string } = await add(variantId);
  await shopper.call(
    `mutation ($customer: CreateCustomerInput!, $address: CreateAddressInput!) {
      setCustomerForOrder(input: $customer) { __typename }
      setOrderShippingAddress(input: $address) { __typename }
      setOrderShippingMethod(shippingMethodId: [1]) { __typename }
    }`,
    {
      customer: { firstName: "Мария", lastName, emailAddress, phoneNumber: "+359881234567" },
      address: { company, streetLine1: "ул. Шипка 1", city: "София", postalCode: "1000", countryCode: "BG" },
    },
  );

  const order = () =>
    admin.call(
      `query ($id: ID!) { order(id: $id) {
        state orderPlacedAt totalWithTax lines { id } modifications { isSettled payment { id } } customer { user { identifier } addresses { streetLine1 } }
        payments { id state amount method transactionId metadata refunds { id state total } }
        history { items { type data } }
      } }`,
      { id },
    );
  const ledger = (): Promise<[Listed, ...Listed[]]> => shop.ledger("ofOrder", code);
  const start = (method = "card", more: object = {}): Promise<Started> =>
    shopper.mutate(
      "startStotinkaPayment",
      { method, ...more },
      `... on StotinkaPayment { ${PAYMENT} } ... on StotinkaPaymentError { code } ${FAILURE}
       ... on IneligiblePaymentMethodError { eligibilityCheckerMessage }
       ... on CouponRemovedDuringCheckoutError { newTotalWithTax }`,
    );
  const onPayment = async (name: string, index = 0) =>
    admin.call(
      `mutation ($id: ID!) { ${name}(id: $id) {
        ... on Payment { state } ${FAILURE}
        ... on ${name === "settlePayment" ? "SettlePaymentError" : "CancelPaymentError"} { paymentErrorMessage }
      } }`,
      { id: (await order()).payments[index].id },
    );

  return {
    ...{ id, code, variantId, admin, shopper, add, order, ledger, start },
    status: () => shopper.call(`query ($code: String) { stotinkaPayment(orderCode: $code) { ${PAYMENT} } }`, { code }),
    moveTo: (state: string) =>
      shopper.call(`mutation ($state: String!) { transitionOrderToState(state: $state) { ${FAILURE} } }`, { state }),
    /** Starts a payment, pays it, and comes back to the shop. */
    pay: async (method = "card") => payAt(shop, (await start(method)).payUrl),
    settle: (index?: number) => onPayment("settlePayment", index),
    cancelPayment: (index?: number) => onPayment("cancelPayment", index),
    cancelOrder: () => admin.mutate("cancelOrder", { orderId: id, cancelShipping: true }),
    refund: async (amount: number, more: object = {}, api = admin) =>
      api.mutate(
        "refundOrder",
        { paymentId: (await order()).payments[0].id, amount, shipping: 0, adjustment: 0, ...more },
        `... on Refund { id state } ${FAILURE}`,
      ),
    refunds: async () =>
      (await order()).payments[0].refunds.map(
        ({ state, total }: { state: string; total: number }) => `${state} ${total}`,
      ),
    reviews: async () => (await ledger()).flatMap(({ reviews }) => reviews.map(({ code }) => code)),
    notes: async (): Promise<string[]> =>
      (await order()).history.items.flatMap(({ data }: { data: { note?: string } }) => data.note ?? []),
    /** What the bank has really done for this order. */
    books: async () => (await ledger()).flatMap((payment) => bankBooks(shop.sandbox, payment)),
    allocated: async () =>
      (await admin.call(`{ productVariant(id: ${variantId}) { stockLevels { stockAllocated } } }`)).stockLevels[0]
        .stockAllocated,
    placements: () => shop.events(code).filter(({ type }) => type === "OrderPlacedEvent"),
    setStock: (stockOnHand: number) => admin.mutate("updateProductVariant", { id: variantId, stockOnHand }, "id"),
  };
}

/** An order whose shopper paid in two tabs. */
export async function paidTwice(shop: Shop, options?: CheckoutOptions) {
  const cart = await checkOut(shop, options);
  const { id, payUrl } = await cart.start();
  for (const form of [await openForm(payUrl), await openForm(payUrl)]) await postReturn(await shop.bank.pay(form));
  return { cart, id };
}

export async function payAt(shop: Shop, payUrl: string, options?: BoricaPayOptions) {
  return postReturn(await payAtBank(shop.sandbox, payUrl, options));
}
