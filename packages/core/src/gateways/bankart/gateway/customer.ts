import { isIP } from "node:net";
import type { Customer } from "../../../model/customer.ts";
import type { BankartRequest } from "../request-types.ts";

/** 3-D Secure's limits for the cardholder's whole name. */
const NAME = { least: 2, most: 45 } as const;

function namesOf(name: string): { firstName?: string; lastName?: string } {
  const letters = Array.from(name.normalize("NFC").replace(/\s+/g, " "));
  if (letters.length < NAME.least) return {};
  const words = letters.slice(0, NAME.most).join("").trim().split(" ");
  return { lastName: words.length > 1 ? words.pop() : undefined, firstName: words.join(" ") };
}

/** A value that Bankart would refuse is left out, because none of them is worth a lost payment. */
export function customerOf(customer: Customer | null): BankartRequest<"debit">["customer"] {
  const { name = "", email = "", phone = "", ip = "", address = {} } = customer ?? {};
  const number = phone.replace(/(?!^\+)\D/g, "");
  return {
    ...namesOf(name),
    email: email.length <= 254 && /^[^\s@]+@[^\s@]+$/.test(email) ? email : undefined,
    ipAddress: isIP(ip) !== 0 && ip.length <= 50 ? ip : undefined,
    billingPhone: /^\+?\d{4,19}$/.test(number) ? number : undefined,
    billingAddress1: address.line1,
    billingAddress2: address.line2,
    billingCity: address.city,
    billingPostcode: address.postalCode,
    billingCountry: /^[a-z]{2}$/i.test(address.country ?? "") ? address.country : undefined,
  };
}
