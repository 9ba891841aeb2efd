import { randomUUID } from "node:crypto";
import { Api, named, operation } from "./api.ts";

export const PASSWORD = "a password for tests";

const ACCOUNTS = ["card", "hold", "bank", "transfer", "bankart", "bankart-hold", "wallet", "comfino", "costplus"];

export async function addMethod(admin: Api, account: string, limits: Record<string, string> = {}, code?: string) {
  const method = code ?? `method-${randomUUID()}`;
  const id = await admin.create("PaymentMethod", {
    code: method,
    enabled: true,
    handler: operation("stotinka", { account }),
    checker: operation("stotinka", limits),
    ...named(account),
  });
  return { id, code: method };
}

export function addShipping(admin: Api, name = "Post", price = 0) {
  return admin.create("ShippingMethod", {
    code: name.toLowerCase(),
    fulfillmentHandler: "manual-fulfillment",
    checker: operation("default-shipping-eligibility-checker", { orderMinimum: "0" }),
    calculator: operation("default-shipping-calculator", { rate: String(price), includesTax: "auto", taxRate: "20" }),
    ...named(name),
  });
}

export async function addVariant(admin: Api, price: number): Promise<string> {
  const sku = randomUUID();
  const productId = await admin.create("Product", named("Mug", { slug: sku, description: "" }));
  const [variant] = await admin.call(
    `mutation ($input: CreateProductVariantInput!) { createProductVariants(input: [$input]) { id } }`,
    { input: { productId, sku, price, stockOnHand: 100, trackInventory: "TRUE", ...named("Mug") } },
  );
  return variant.id;
}

/** Gives the settings that any channel needs to sell in euros. */
export async function seed(admin: Api) {
  const countryId = await admin.create("Country", { code: "BG", enabled: true, ...named("Bulgaria") });
  const zoneId = await admin.create("Zone", { name: "Bulgaria", memberIds: [countryId] });
  const categoryId = await admin.create("TaxCategory", { name: "Standard", isDefault: true });
  await admin.create("TaxRate", { name: "VAT", enabled: true, value: 20, categoryId, zoneId });
  await admin.mutate("updateGlobalSettings", { availableLanguages: ["en", "bg"] });
  const channel = {
    defaultLanguageCode: "en",
    availableLanguageCodes: ["en", "bg"],
    defaultCurrencyCode: "EUR",
    availableCurrencyCodes: ["EUR"],
    pricesIncludeTax: true,
    defaultTaxZoneId: zoneId,
    defaultShippingZoneId: zoneId,
  };
  await admin.mutate("updateChannel", { id: "1", ...channel });
  await addShipping(admin);
  for (const account of ACCOUNTS) await addMethod(admin, account, {}, account);
  return channel;
}

/** A channel that shares the default one's shipping, stock location, `card` and `hold`. Its token is its code. */
export async function addChannel(admin: Api, settings: object, code = `channel-${randomUUID().slice(0, 8)}`) {
  await admin.call(
    `mutation ($channelId: ID!) {
      assignShippingMethodsToChannel(input: { channelId: $channelId, shippingMethodIds: [1] }) { id }
      assignPaymentMethodsToChannel(input: { channelId: $channelId, paymentMethodIds: [1, 2] }) { id }
      assignStockLocationsToChannel(input: { channelId: $channelId, stockLocationIds: [1] }) { id }
    }`,
    { channelId: await admin.create("Channel", { ...settings, code, token: code }) },
  );
  return code;
}

/** Signed in, with these permissions in one channel. */
export async function addAdmin(admin: Api, permissions: string[], channel?: string) {
  const { id } = await new Api(admin.url, channel, admin.token).call(`{ activeChannel { id } }`);
  const role = await admin.create("Role", { code: randomUUID(), description: "", permissions, channelIds: [id] });
  const emailAddress = `${randomUUID().slice(0, 8)}@example.com`;
  const person = { firstName: "Иван", lastName: "Иванов", emailAddress, password: PASSWORD, roleIds: [role] };
  await admin.create("Administrator", person);
  return new Api(admin.url, channel).logIn(emailAddress, PASSWORD);
}

/** A registered customer, and the token of their session. */
export async function addCustomer(url: string, email = `${randomUUID()}@example.com`) {
  const shopper = new Api(`${url}/shop-api`);
  const input = { emailAddress: email, password: PASSWORD, firstName: "Мария", lastName: "Remembered" };
  await shopper.mutate("registerCustomerAccount", input, "", "RegisterCustomerInput");
  return { email, token: (await shopper.logIn(email, PASSWORD)).token };
}
