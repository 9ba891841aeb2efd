import type { ShopifyShop } from "@stotinka/sandbox/shopify";

/** Gives the shop the demo's three accounts. */
export async function setUp(shop: ShopifyShop, env: Record<string, string>): Promise<void> {
  const erp = {
    iban: env.INFOPAY_IBAN,
    "erp.uniqueId": env.INFOPAY_UNIQUE_ID,
    "erp.accessToken": env.INFOPAY_ACCESS_TOKEN,
  };
  const accounts = {
    "borica-test": {
      terminal: env.BORICA_TERMINAL,
      merchantId: env.BORICA_MERCHANT_ID,
      merchantName: "Rose Valley",
      privateKey: env.BORICA_KEY,
    },
    "infopay-test": {
      ...erp,
      authId: env.INFOPAY_AUTH_ID,
      authSecret: env.INFOPAY_AUTH_SECRET,
      shopId: env.INFOPAY_SHOP_ID,
      privateKey: env.INFOPAY_KEY,
      certificate: env.INFOPAY_CERTIFICATE,
    },
    "bankTransfer-test": { ...erp, beneficiary: "Rose Valley" },
  };
  await addAccounts(shop, accounts);
}

/** Does what a merchant would: installs the app, fills in its forms, and activates it. */
export async function addAccounts(
  shop: ShopifyShop,
  accounts: Record<string, Record<string, string | undefined>>,
): Promise<void> {
  const { url, cookie } = await shop.install();
  for (const [name, fields] of Object.entries(accounts)) {
    const address = `${url}/accounts/${name}`;
    const page = await (await fetch(address, { headers: { cookie } })).text();
    const body = new URLSearchParams({ csrf: /name="csrf" value="([^"]+)"/.exec(page)?.[1] ?? "" });
    for (const [field, value] of Object.entries(fields)) body.set(field, value ?? "");
    const { status } = await fetch(address, { method: "POST", headers: { cookie }, body, redirect: "manual" });
    if (status !== 303)
      throw new Error(`The app answered ${status} to the form of ${name}. Its fields may have changed.`);
  }
  shop.activate();
}
