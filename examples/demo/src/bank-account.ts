import type { Sandbox } from "@stotinka/sandbox";
import { SHOP_NAME } from "./storefront/index.ts";

/** Registers one account for both Infopay Checkout and the ERP API. */
export async function openBankAccount({ infopay }: Sandbox): Promise<Record<string, string>> {
  const shop = await infopay.addShop({ name: SHOP_NAME });
  const company = infopay.addCompany({ iban: shop.iban, name: SHOP_NAME });
  return {
    INFOPAY_URL: shop.baseUrl,
    INFOPAY_IBAN: shop.iban,
    INFOPAY_AUTH_ID: shop.authId,
    INFOPAY_AUTH_SECRET: shop.authSecret,
    INFOPAY_SHOP_ID: shop.shopId,
    INFOPAY_KEY: shop.privateKey,
    INFOPAY_CERTIFICATE: shop.certificate,
    INFOPAY_UNIQUE_ID: company.uniqueId,
    INFOPAY_ACCESS_TOKEN: company.accessToken,
  };
}
