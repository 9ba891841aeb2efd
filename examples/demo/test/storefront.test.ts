import { expect, it, vi } from "vitest";
import { CATALOGUE, storefront, type Outcome, type Platform } from "../src/storefront/index.ts";

const PAY_URL = "http://127.0.0.1/pay/token";
const FORM = {
  name: "Мария Петрова",
  email: "maria@example.com",
  phone: "088 123 4567",
  line1: "ул. Шипка 1",
  city: "София",
  postalCode: "1000",
};

/** A browser with one cookie, at a storefront whose platform has one checkout. */
function visitShop({ orderNumber, customerName = "Мария", ...payment }: Partial<Outcome["payment"] & Outcome> = {}) {
  const checkOut = vi.fn<Platform["checkOut"]>().mockResolvedValue({ id: "c1", payUrl: PAY_URL });
  const outcome = {
    orderNumber,
    customerName,
    lines: [],
    payment: { status: "open", amount: 950, needsReview: false, payUrl: PAY_URL, ...payment },
  };
  const app = storefront({
    products: () => Promise.resolve(CATALOGUE.map((product) => ({ ...product, id: product.handle }))),
    checkOut,
    outcome: (id) => Promise.resolve(id === "c1" ? outcome : undefined),
  });

  let cookie = "visit=left-by-another-program";
  async function open(path: string, form?: Record<string, string>) {
    const post = form && { method: "POST", body: new URLSearchParams(form) };
    const response = await app.request(path, { headers: { cookie }, ...post });
    cookie = response.headers.get("set-cookie")?.split(";")[0] ?? cookie;
    return { status: response.status, location: response.headers.get("location"), text: await response.text() };
  }
  const add = (product: string, by: number) => open("/cart", { product, by: String(by), from: "cart" });
  return { open, add, checkOut };
}

it.for([
  { state: { status: "open" }, says: "We are still waiting for your payment" },
  { state: { status: "paid" }, says: "Your order is being placed" },
  { state: { status: "paid", needsReview: true }, says: "We have your payment, but must look at it" },
  { state: { status: "paid", needsReview: true, orderNumber: "7" }, says: "We have your payment, but must look at it" },
  { state: { status: "open", needsReview: true }, says: "We cannot yet say where the money stands" },
  { state: { status: "refunded", orderNumber: "7" }, says: "Your money is on its way back" },
  { state: { status: "expired" }, says: "This checkout has ended" },
])("says $says, and thanks nobody, for $state", async ({ state, says }) => {
  const { text } = await visitShop(state).open("/orders/c1");
  expect(text).toContain(says);
  expect(text).not.toContain("Thank you");
  expect(text.includes(PAY_URL)).toBe(state.status === "open" && !state.needsReview);
});

it("sends the platform its own prices, within the limit on quantity, and a phone number in full", async () => {
  const { open, add, checkOut } = visitShop();
  await add("honey", 50);
  await add("wool-socks", 1);
  await add("wool-socks", -1);
  expect((await add("gold", 1)).status).toBe(404);

  expect((await open("/checkout", FORM)).location).toBe(PAY_URL);
  expect(checkOut.mock.calls).toMatchObject([
    [{ lines: [{ product: { id: "honey", price: 950 }, quantity: 9 }], customer: { phone: "+359881234567" } }],
  ]);
});

it("keeps the cart while its checkout is unpaid", async () => {
  const { open, add } = visitShop();
  await add("honey", 1);
  await open("/checkout", FORM);
  expect((await open("/cart")).text).toContain("Linden honey");
});

it("starts no payment for an empty cart or a wrong form", async () => {
  const { open, add, checkOut } = visitShop();
  expect((await open("/checkout", FORM)).location).toBe("/cart");

  await add("honey", 1);
  const { status, text } = await open("/checkout", { ...FORM, email: "maria", postalCode: "" });
  expect(status).toBe(422);
  expect(text.match(/id="\w+-error"/g)).toEqual(['id="email-error"', 'id="postalCode-error"']);
  expect(checkOut).not.toHaveBeenCalled();
});

it("shows a shopper's text as text", async () => {
  const name = '"><b>Мария';
  const { open, add } = visitShop({ customerName: name });
  await add("honey", 1);
  for (const { text } of [await open("/orders/c1"), await open("/checkout", { ...FORM, name, city: "" })]) {
    expect(text).toContain("&quot;&gt;&lt;b&gt;Мария");
    expect(text).not.toContain("<b>");
  }
});

it("has no page for an order that the platform does not know", async () => {
  expect((await visitShop().open("/orders/c2")).status).toBe(404);
});
