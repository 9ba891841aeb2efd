import type { Reason } from "../../model/records.ts";
import { SHOPPER_TEXTS } from "../../model/shopper-texts.ts";

export const CODE = {
  badSignature: "1004",
  precondition: "1006",
  rateLimit: "1009",
  maintenance: "1010",
  duplicateId: "3004",
  notFound: "8001",
} as const;

/** Bankart lost touch with the bank, which may have acted all the same. */
export const UNCERTAIN_CODES: ReadonlySet<string> = new Set(["3001", "3005"]);

/** Bankart's own texts are never passed on: they can quote the request. A suspect card gets only the general text. */
const MEANINGS: ReadonlyMap<string, readonly [meaning: string, shopper: keyof typeof SHOPPER_TEXTS]> = new Map([
  ["1000", ["the request failed", "shop"]],
  ["1001", ["the bank's reply was not valid", "unavailable"]],
  ["1002", ["the request holds invalid data", "shop"]],
  ["1003", ["processing error", "unavailable"]],
  ["1004", ["the signature is wrong", "shop"]],
  ["1005", ["the request is malformed", "shop"]],
  ["1006", ["the transaction that it refers to does not allow this", "shop"]],
  ["1007", ["the connector is not set up for this", "shop"]],
  ["1008", ["system error", "unavailable"]],
  ["1009", ["too many requests", "unavailable"]],
  ["1010", ["maintenance", "unavailable"]],
  ["2001", ["the account is closed", "declined"]],
  ["2002", ["cancelled by the shopper", "cancelled"]],
  ["2003", ["declined", "declined"]],
  ["2004", ["a limit is reached", "limit"]],
  ["2005", ["the time to pay ran out", "timedOut"]],
  ["2006", ["insufficient funds", "funds"]],
  ["2007", ["wrong payment details", "card"]],
  ["2008", ["invalid card", "card"]],
  ["2009", ["expired card", "expired"]],
  ["2010", ["suspected fraud", "declined"]],
  ["2011", ["unsupported card", "notAllowed"]],
  ["2012", ["cancelled", "cancelled"]],
  ["2013", ["blocked by a risk check", "declined"]],
  ["2014", ["the card is to be picked up", "declined"]],
  ["2015", ["lost card", "declined"]],
  ["2016", ["stolen card", "declined"]],
  ["2017", ["invalid IBAN", "declined"]],
  ["2018", ["invalid BIC", "declined"]],
  ["2019", ["invalid customer data", "shop"]],
  ["2020", ["the card's code is needed", "card"]],
  ["2021", ["3-D Secure failed", "authentication"]],
  ["2022", ["the issuer wants the cardholder to authenticate", "authentication"]],
  ["3001", ["the bank did not answer in time", "unavailable"]],
  ["3002", ["the bank does not allow this", "notAllowed"]],
  ["3003", ["the bank is unavailable", "unavailable"]],
  ["3004", ["the merchantTransactionId is in use", "shop"]],
  ["3005", ["the connection to the bank failed", "unavailable"]],
  ["4001", ["the chargeback was reverted", "declined"]],
  ["4002", ["disputed", "declined"]],
  ["8001", ["no such transaction on this connector", "shop"]],
]);

export function describeCode(code: string): string {
  return `code ${code}, ${MEANINGS.get(code)?.[0] ?? "which only the portal explains"}`;
}

export function reasonOf(code: string): Reason {
  const text = SHOPPER_TEXTS[MEANINGS.get(code)?.[1] ?? "declined"];
  return { code, message: `Bankart answered with ${describeCode(code)}.`, text };
}
