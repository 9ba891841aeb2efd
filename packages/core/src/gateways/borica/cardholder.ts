import { domainToASCII } from "node:url";
import { isSupportedCountry, parsePhoneNumberFromString } from "libphonenumber-js/min";
import { StotinkaError } from "../../base/errors.ts";
import { toLatin } from "../../base/latin.ts";
import type { Customer } from "../../model/customer.ts";

// BORICA answers anything but plain ASCII, and any key beyond these, with -19 and no hint of the field.

function cardholderName(name: string): string | undefined {
  const latin = toLatin(name)
    .toUpperCase()
    .replace(/['`]/g, "")
    .replace(/[^A-Z.-]+/g, " ")
    .trim()
    .slice(0, 45)
    .trimEnd();
  return /[A-Z].*[A-Z]/.test(latin) ? latin : undefined;
}

function emailAddress(email: string): string | undefined {
  const [, mailbox, domain] = /^([\w.!#$%&'*+/=?^`{|}~-]{1,64})@([^\s@/\\?#]+)$/.exec(email.trim()) ?? [];
  if (mailbox === undefined || domain === undefined) return undefined;
  const host = /^[ -~]+$/.test(domain) ? domain : domainToASCII(domain);
  const address = `${mailbox}@${host}`;
  return /^[a-z\d-]+(\.[a-z\d-]+)+$/i.test(host) && address.length <= 254 ? address : undefined;
}

function mobilePhone(phone: string, country: string): { cc: string; subscriber: string } | undefined {
  const named = country.toUpperCase();
  const home = isSupportedCountry(named) ? named : "BG";
  // Most numbers are Bulgarian mobiles, and the general parser costs a tenth of a signature.
  const [, prefix, mobile] = /^(\+359|0)(8[7-9]\d{7})$/.exec(phone.replace(/[ -]/g, "")) ?? [];
  if (mobile !== undefined && (prefix !== "0" || home === "BG")) return { cc: "359", subscriber: mobile };
  const number = parsePhoneNumberFromString(phone, home);
  if (number === undefined || !number.isPossible() || number.nationalNumber.length > 15) return undefined;
  return { cc: number.countryCallingCode, subscriber: number.nationalNumber };
}

function addressLine(line: string): string | undefined {
  const latin = toLatin(line).slice(0, 50).trimEnd();
  return /[A-Za-z\d]/.test(latin) ? latin : undefined;
}

/** M_INFO: what 3-D Secure is told of the shopper. A detail that cannot be used is left out, unless it is needed. */
export function cardholderInfo(customer: Customer | null, forceChallenge: boolean): string {
  const { name = "", email = "", phone, address } = customer ?? {};
  const info = {
    email: emailAddress(email),
    cardholderName: cardholderName(name),
    mobilePhone: phone === undefined ? undefined : mobilePhone(phone, address?.country ?? ""),
    billAddrLine1: addressLine(address?.line1 ?? "") ?? addressLine(address?.line2 ?? ""),
    threeDSRequestorChallengeInd: forceChallenge ? "04" : undefined,
  };
  if (info.cardholderName === undefined) {
    throw new StotinkaError(
      "invalid_input",
      "customer.name is missing, or has fewer than two letters. BORICA needs the cardholder's name, in any script.",
    );
  }
  if (info.email === undefined && info.mobilePhone === undefined) {
    throw new StotinkaError(
      "invalid_input",
      "customer.email and customer.phone are both missing or malformed. BORICA needs one of them.",
    );
  }
  return Buffer.from(JSON.stringify(info)).toString("base64");
}
