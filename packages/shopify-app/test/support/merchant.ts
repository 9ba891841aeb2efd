import { createInfopayCredentials } from "@stotinka/sandbox";
import type {
  ShopifyCheckoutOptions,
  ShopifyFault,
  ShopifyPaymentSession,
  ShopifyShopSettings,
} from "@stotinka/sandbox/shopify";
import { expect } from "vitest";
import { type GatewayAccount, gatewayAccounts } from "../../../testing/test/gateway-suite.ts";
import { bankBooks, openForm, payAtBank, postReturn } from "../../../testing/test/shopper.ts";
import type { World } from "./world.ts";

export type Fields = Record<string, string | Blob>;

let shops = 0;

const titleOf = (page: string) => /<h1>(.*?)<\/h1>/s.exec(page)?.[1];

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
  const open = (path: string) => visit(`${world.url}${path}`, { headers: { cookie: login.cookie } });
  const get = (path = "") => open(`/settings${path}`);

  async function logIn() {
    login = { cookie: (await shop.install()).cookie, csrf: "" };
    login.csrf = /name="csrf" value="([^"]+)"/.exec((await get("/accounts/borica-test")).text)?.[1] ?? "";
    return login;
  }
  await logIn();

  function submit(path: string, fields: Fields = {}) {
    const body = new FormData();
    for (const [name, value] of Object.entries({ csrf: login.csrf, ...fields })) body.set(name, value);
    return visit(`${world.url}${path}`, { method: "POST", headers: { cookie: login.cookie }, body });
  }
  const post = (path: string, fields?: Fields) => submit(`/settings${path}`, fields);

  /** A page of the back office. The merchant logs in again if the clock has moved on. */
  async function office(path = "") {
    const page = await open(`/office${path}`);
    return page.status === 401 ? logIn().then(() => open(`/office${path}`)) : page;
  }

  const ledgerOf = ({ request }: ShopifyPaymentSession) =>
    world.payments.find({ scope: shop.domain, reference: String(request.group) });

  async function ledger(session: ShopifyPaymentSession) {
    const [payment] = await ledgerOf(session);
    if (payment === undefined) throw new Error("The session has no payment.");
    return payment;
  }

  return {
    ...{ shop, get, post, submit, office, logIn, ledger, ledgerOf },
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
    attention: async () => /<section id="attention".*?<\/section>/s.exec((await office("/reviews")).text)?.[0] ?? "",
  };
}

/** A shop that takes cards in test mode. */
export async function openShop(world: World, settings: Partial<ShopifyShopSettings> = {}) {
  const merchant = await install(world, settings);
  await merchant.addAccount("borica-test", world.terminal);
  merchant.shop.activate();
  return merchant;
}

/** A shop whose one account is of a gateway that sends notifications. */
export async function openShopWith(
  world: World,
  account: GatewayAccount,
  settings: Partial<ShopifyShopSettings> = {},
  fields: Fields = {},
) {
  const merchant = await install(world, settings);
  await merchant.addAccount(`${account}-test`, { ...gatewayAccounts(world.sandbox)[account], ...fields });
  merchant.shop.activate();
  return merchant;
}

/** A shopper pays in two tabs. */
export async function payTwice({ sandbox }: World, { shop }: Merchant) {
  const session = await shop.checkout();
  const forms = [await openForm(session.redirectUrl ?? ""), await openForm(session.redirectUrl ?? "")];
  for (const form of forms) await postReturn(await sandbox.borica.pay(form));
  return session;
}

/** The hidden fields of each form on a page that has `containing` in it. */
export function formsIn(page: string, containing: string) {
  const forms = page.match(/<form.*?<\/form>/gs)?.filter((form) => form.includes(containing)) ?? [];
  return forms.map((form): Record<string, string> => {
    const inputs = [...form.matchAll(/<input type="hidden" name="(\w+)" value="([^"]*)"/g)];
    return Object.fromEntries(inputs.map(([, name = "", value = ""]) => [name, value]));
  });
}

export type Merchant = Awaited<ReturnType<typeof install>>;

/** Made once, as an RSA key takes longer than most tests. */
let credentials: ReturnType<typeof createInfopayCredentials> | undefined;

/** The fields of both Infopay forms, for a new bank account. */
export async function newBankAccount({ sandbox: { infopay } }: World) {
  const { privateKey, certificate } = await (credentials ??= createInfopayCredentials());
  const { baseUrl: _, ...shop } = await infopay.addShop({ certificate });
  const checkout = { ...shop, privateKey };
  const { uniqueId, accessToken, iban } = infopay.addCompany({ iban: checkout.iban });
  const erp = { iban, "erp.uniqueId": uniqueId, "erp.accessToken": accessToken };
  return { checkout, erp, transfer: { ...erp, beneficiary: "Rose Valley" } };
}
