import type {
  ShopifyCheckoutOptions,
  ShopifyFault,
  ShopifyPaymentSession,
  ShopifyShopSettings,
} from "@stotinka/sandbox/shopify";
import { expect } from "vitest";
import { bankBooks, payAtBank, postReturn } from "../../../testing/test/shopper.ts";
import type { World } from "./world.ts";

export type Fields = Record<string, string | Blob>;

let shops = 0;

export const titleOf = (page: string) => /<h1>(.*?)<\/h1>/s.exec(page)?.[1];

/** One request, with no redirect followed. */
export async function visit(url: string | null | undefined, init: RequestInit = {}) {
  const response = await fetch(url ?? "", { ...init, redirect: "manual" });
  const { status, headers } = response;
  const text = await response.text();
  return { status, headers, text, title: titleOf(text), location: headers.get("location") };
}

/** A new shop that has installed the app, with a merchant who has no browser. */
export async function install(world: World, settings: Partial<ShopifyShopSettings> = {}) {
  const shop = world.shopify.addShop(`shop-${++shops}.myshopify.com`, settings);
  let login = { cookie: "", csrf: "" };
  const get = (path = "") => visit(`${world.url}/settings${path}`, { headers: { cookie: login.cookie } });

  async function logIn() {
    login = { cookie: (await shop.install()).cookie, csrf: "" };
    login.csrf = /name="csrf" value="([^"]+)"/.exec((await get("/accounts/borica-test")).text)?.[1] ?? "";
    return login;
  }
  await logIn();

  function post(path: string, fields: Fields = {}) {
    const body = new FormData();
    for (const [name, value] of Object.entries({ csrf: login.csrf, ...fields })) body.set(name, value);
    return visit(`${world.url}/settings${path}`, { method: "POST", headers: { cookie: login.cookie }, body });
  }

  const ledgerOf = ({ request }: ShopifyPaymentSession) =>
    world.payments.find({ scope: shop.domain, reference: String(request.group) });

  async function ledger(session: ShopifyPaymentSession) {
    const [payment] = await ledgerOf(session);
    if (payment === undefined) throw new Error("The session has no payment.");
    return payment;
  }

  return {
    ...{ shop, get, post, logIn, ledger, ledgerOf },
    addAccount: async (name: string, fields: Fields) => {
      const { status, text } = await post(`/accounts/${name}`, fields);
      expect(status, /id="fault".*?<\/div>/s.exec(text)?.[0]).toBe(303);
    },
    /** Pays by card, and comes back. */
    buy: async (options?: ShopifyCheckoutOptions) => {
      const session = await shop.checkout(options);
      const { location } = await postReturn(await payAtBank(world.sandbox, session.redirectUrl ?? ""));
      return { ...session, doneUrl: location };
    },
    inject: (fault: ShopifyFault) => {
      world.shopify.inject({ ...fault, shop: shop.domain });
    },
    sent: (field: string) =>
      world.shopify.operations().filter((each) => each.shop === shop.domain && each.field === field),
    statuses: () => shop.orders().map(({ status }) => status),
    reviews: async (session: ShopifyPaymentSession) =>
      (await ledgerOf(session)).flatMap(({ reviews }) => reviews.map(({ code }) => code)),
    bank: async (session: ShopifyPaymentSession) =>
      (await ledgerOf(session)).flatMap((each) => bankBooks(world.sandbox, each)),
    /** The list of what needs a person, as it is shown. */
    attention: async () => {
      if ((await get()).status === 401) await logIn();
      return /<section id="attention".*?<\/section>/s.exec((await get()).text)?.[0] ?? "";
    },
  };
}

/** A shop that takes cards in test mode. */
export async function openShop(world: World, settings: Partial<ShopifyShopSettings> = {}) {
  const merchant = await install(world, settings);
  await merchant.addAccount("borica-test", world.terminal);
  merchant.shop.activate();
  return merchant;
}

export type Merchant = Awaited<ReturnType<typeof install>>;

/** The fields of both Infopay forms, for a new bank account. */
export async function newBankAccount({ sandbox: { infopay } }: World) {
  const { baseUrl: _, ...checkout } = await infopay.addShop();
  const { uniqueId, accessToken, iban } = infopay.addCompany({ iban: checkout.iban });
  const erp = { iban, "erp.uniqueId": uniqueId, "erp.accessToken": accessToken };
  return { checkout, erp, transfer: { ...erp, beneficiary: "Rose Valley" } };
}
