import assert from "node:assert/strict";
import { type Customer, type Payment, type Payments, type PaymentsOptions, createPayments } from "@stotinka/core";
import { type BoricaOptions, borica } from "@stotinka/core/borica";
import { type Fields, type Reply, TERMINAL } from "./bank.ts";

const PUBLIC_URL = "https://shop.example/stotinka";
const RETURN_URL = "https://shop.example/thanks";

export const CUSTOMER: Customer = {
  name: "Мария Петрова",
  email: "maria@example.com",
  phone: "+359881234567",
  address: { line1: "ул. Шипка 1", city: "София", postalCode: "1000", country: "BG" },
};

/** The default options, but for those given. */
export function openShop(
  database: string,
  { card, ...options }: Partial<PaymentsOptions> & { readonly card?: Pick<BoricaOptions, "fetch"> } = {},
): Promise<Payments> {
  const accounts = { card: borica({ ...TERMINAL, ...card }) };
  return createPayments({ database, publicUrl: PUBLIC_URL, accounts, onChange: () => undefined, ...options });
}

let lastOrder = 5_000_000;

export function startPayment(payments: Payments): Promise<Payment> {
  const number = ++lastOrder;
  const order = { reference: `order-${number}`, description: `Поръчка ${number}`, amount: 4990, currency: "EUR" };
  return payments.start({ account: "card", ...order, returnUrl: RETURN_URL, customer: CUSTOMER });
}

export async function openPayPage(payments: Payments, { payUrl }: Payment): Promise<string> {
  return (await payments.handle(new Request(payUrl))).text();
}

export function formOn(page: string): Fields {
  const inputs = page.matchAll(/<input type="hidden" name="(.*?)" value="(.*?)"/g);
  const form = Object.fromEntries(Array.from(inputs, ([, name = "", value = ""]) => [name, value]));
  assert.ok("P_SIGN" in form, "The pay page has no signed form.");
  return form;
}

export function returnOf({ fields }: Reply): Request {
  return new Request(`${PUBLIC_URL}/return/card`, { method: "POST", body: new URLSearchParams(fields).toString() });
}

export async function comeBackPaid(payments: Payments, request: Request): Promise<void> {
  const { headers } = await payments.handle(request);
  assert.equal(headers.get("location"), RETURN_URL, "The shopper was not sent on to the shop.");
}
