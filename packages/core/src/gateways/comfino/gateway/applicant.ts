import { z } from "zod";
import { parse } from "../../../base/parse.ts";
import { requiredText } from "../../../base/setting.ts";
import type { Address, Customer } from "../../../model/customer.ts";
import type { ComfinoAddress, ComfinoCustomer } from "../order-request.ts";
import { emailSchema, personNameSchema, phoneSchema } from "../request-fields.ts";

const nameSchema = requiredText
  .transform((name) => name.trim().split(/\s+/))
  .transform((words) => ({ firstName: words.slice(0, -1).join(" "), lastName: words.at(-1) ?? "" }))
  .refine(
    (names) => Object.values(names).every((part) => personNameSchema.safeParse(part).success),
    "must be a first and a last name of 2 to 63 characters each, as Comfino needs both",
  );

// This goes on an application for credit, so nothing that is missing is ever made up.
const contactSchema = z.object({ name: nameSchema, email: emailSchema, phone: phoneSchema });

/** "Długa 5", "Długa 12/14" or "Długa 5a m. 3". */
const STREET = /^(\P{L}*\p{L}.*?),? (\d[\w/-]{0,9})(?:,? (?:m|lok)\.? ?(\w{1,6}))?$/iu;
const FLAT = /^(?:(?:m|lok)\.? ?)?(\d\w{0,5})$/i;

function addressOf({ line1 = "", line2 = "", postalCode, city, country }: Address): ComfinoAddress {
  const [, street = line1, buildingNumber, flat] = STREET.exec(line1) ?? [];
  return {
    street: street === "" ? undefined : street,
    buildingNumber,
    apartmentNumber: flat ?? FLAT.exec(line2)?.[1],
    postalCode,
    city,
    countryCode: country?.toUpperCase(),
  };
}

/** All but the IP address, which may be known only once the shopper opens the pay page. Throws for what is missing. */
export function applicantOf(customer: Customer | null): Omit<ComfinoCustomer, "ip"> {
  const { name, email, phone } = parse(contactSchema, customer ?? {}, "invalid_input", "customer");
  return {
    ...name,
    email,
    phoneNumber: phone,
    // Any other country's tax number would get the application refused.
    taxId: /^(PL)?\d{10}$/i.test(customer?.taxId?.replace(/[\s-]/g, "") ?? "") ? customer?.taxId : undefined,
    address: customer?.address && addressOf(customer.address),
  };
}
