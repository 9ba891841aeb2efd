import { CATALOGUE } from "@stotinka/demo/storefront";
import { z } from "zod";
import { Session } from "./session.mts";

const METHODS = { card: "Card", bank: "Pay by bank", transfer: "Bank transfer" };

const entity = z.object({ id: z.string() });

function named(name: string, more: Record<string, string> = {}): { translations: Record<string, string>[] } {
  return { translations: [{ languageCode: "en", name, ...more }] };
}

function operation(code: string, args: Record<string, string>): { code: string; arguments: object[] } {
  return { code, arguments: Object.entries(args).map(([name, value]) => ({ name, value })) };
}

/** Does through the Admin API what a merchant would in the dashboard, and gives their session. */
export async function seed(
  backendUrl: string,
  password: string,
  methods: Record<string, string> = METHODS,
): Promise<Session> {
  const admin = new Session(`${backendUrl}/admin-api`);
  await admin.call(
    `mutation ($password: String!) { login(username: "superadmin", password: $password) { __typename } }`,
    {
      password,
    },
  );
  async function create(type: string, input: object): Promise<string> {
    const mutation = `mutation ($input: Create${type}Input!) { create${type}(input: $input) { id } }`;
    return entity.parse(await admin.call(mutation, { input })).id;
  }

  const countryId = await create("Country", { code: "BG", enabled: true, ...named("Bulgaria") });
  const zoneId = await create("Zone", { name: "Bulgaria", memberIds: [countryId] });
  const categoryId = await create("TaxCategory", { name: "Standard", isDefault: true });
  await create("TaxRate", { name: "VAT", enabled: true, value: 20, categoryId, zoneId });
  await admin.call(`mutation ($input: UpdateChannelInput!) { updateChannel(input: $input) { __typename } }`, {
    input: {
      ...entity.parse(await admin.call(`{ activeChannel { id } }`)),
      defaultCurrencyCode: "EUR",
      availableCurrencyCodes: ["EUR"],
      pricesIncludeTax: true,
      defaultTaxZoneId: zoneId,
      defaultShippingZoneId: zoneId,
    },
  });
  await create("ShippingMethod", {
    code: "post",
    fulfillmentHandler: "manual-fulfillment",
    checker: operation("default-shipping-eligibility-checker", { orderMinimum: "0" }),
    calculator: operation("default-shipping-calculator", { rate: "0", includesTax: "auto", taxRate: "20" }),
    ...named("Free post"),
  });
  for (const [account, name] of Object.entries(methods)) {
    await create("PaymentMethod", {
      code: account,
      enabled: true,
      handler: operation("stotinka", { account }),
      checker: operation("stotinka", {}),
      ...named(name),
    });
  }

  for (const { handle, title, description, price } of CATALOGUE) {
    const productId = await create("Product", named(title, { slug: handle, description }));
    await admin.call(
      `mutation ($input: CreateProductVariantInput!) { createProductVariants(input: [$input]) { id } }`,
      {
        input: { productId, sku: handle, price, trackInventory: "FALSE", ...named(title) },
      },
    );
  }
  return admin;
}
