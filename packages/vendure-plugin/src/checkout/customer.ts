import type { Customer } from "@stotinka/core";
import type { Order } from "@vendure/core";
import { z } from "zod";

const fieldsSchema = z.object({ taxId: z.string() });

function taxIdIn(customFields: unknown): string | undefined {
  return fieldsSchema.safeParse(customFields).data?.taxId;
}

/** The id opens the customer's saved cards, so it is given only for one who is `signedIn`. */
export function customerOf(order: Order, signedIn: boolean): Customer {
  const { customer, customFields, billingAddress, shippingAddress } = order;
  const address = billingAddress.streetLine1 ? billingAddress : shippingAddress;
  const firstOf = (...texts: (string | undefined)[]): string | undefined => texts.find((text) => text?.trim());
  return {
    id: signedIn && customer ? String(customer.id) : undefined,
    name: firstOf(billingAddress.fullName, [customer?.firstName, customer?.lastName].join(" "), address.fullName),
    email: customer?.emailAddress,
    phone: firstOf(customer?.phoneNumber, billingAddress.phoneNumber, shippingAddress.phoneNumber),
    taxId: firstOf(taxIdIn(customFields), taxIdIn(customer?.customFields)),
    address: {
      line1: address.streetLine1,
      line2: address.streetLine2,
      city: address.city,
      postalCode: address.postalCode,
      country: address.countryCode,
    },
  };
}
