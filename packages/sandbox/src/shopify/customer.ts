import { Refusal } from "./refusal.ts";

/** An empty text counts as not given. */
export interface ShopifyCustomer {
  email: string;
  phone: string;
  givenName: string;
  familyName: string;
  line1: string;
  city: string;
  postalCode: string;
  country: string;
}

export const SAMPLE_CUSTOMER: Readonly<ShopifyCustomer> = {
  email: "maria@example.com",
  phone: "+359881234567",
  givenName: "Мария",
  familyName: "Петрова",
  line1: "ул. Шипка 1",
  city: "София",
  postalCode: "1000",
  country: "BG",
};

/** The `customer` of a payment request. */
export function describeCustomer(customer: ShopifyCustomer, locale: string, ships: boolean): Record<string, unknown> {
  if (customer.email === "" && customer.phone === "") throw new Refusal("Enter an email or a phone number.");
  const phone = customer.phone === "" ? {} : { phone_number: customer.phone };
  const address = {
    given_name: customer.givenName,
    family_name: customer.familyName,
    line1: customer.line1,
    line2: "",
    city: customer.city,
    postal_code: customer.postalCode,
    province: "",
    country_code: customer.country,
    company: "",
    ...phone,
  };
  return {
    ...(customer.email === "" ? {} : { email: customer.email }),
    ...phone,
    locale,
    billing_address: address,
    ...(ships ? { shipping_address: address } : {}),
  };
}
