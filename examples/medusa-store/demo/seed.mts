import Medusa from "@medusajs/js-sdk";
import { CATALOGUE, SHOP_NAME } from "@stotinka/demo/storefront";
import { PROVIDER_IDS, type Store } from "./platform.mts";

/** Does through the Admin API what a merchant would in the dashboard: adds a region with its ways to pay, and products. */
export async function seed(
  backendUrl: string,
  login: { email: string; password: string },
  shopUrl: string,
  providers: string[] = Object.values(PROVIDER_IDS),
): Promise<Store> {
  const { auth, admin } = new Medusa({ baseUrl: backendUrl, auth: { type: "jwt", jwtTokenStorageMethod: "memory" } });
  await auth.login("user", "emailpass", login);

  const [store] = (await admin.store.list()).stores;
  const [key] = (await admin.apiKey.list({ type: "publishable" })).api_keys;
  const channelId = store?.default_sales_channel_id;
  if (!channelId || !key) throw new Error("Medusa has not made its default sales channel and publishable key.");

  await admin.store.update(store.id, { name: SHOP_NAME });
  const { region } = await admin.region.create({
    name: "Bulgaria",
    currency_code: "eur",
    countries: ["bg"],
    payment_providers: providers,
  });
  // With no shipping profile and no stock to manage, a cart needs no shipping method.
  await admin.product.batch({
    create: CATALOGUE.map(({ handle, title, description, price }) => ({
      handle,
      title,
      description,
      status: "published",
      thumbnail: `${shopUrl}/art/${handle}`,
      sales_channels: [{ id: channelId }],
      options: [{ title: "Size", values: ["One size"] }],
      variants: [
        {
          title: "One size",
          options: { Size: "One size" },
          manage_inventory: false,
          prices: [{ currency_code: "eur", amount: price / 100 }],
        },
      ],
    })),
  });
  return { backendUrl, publishableKey: key.token, regionId: region.id };
}
