import { invalid } from "./refusal.ts";
import type { Fields, Operation } from "./request.ts";

const COLUMNS = [
  "transactionIndicator",
  "withRegister",
  "referenceUuid",
  "threeDSecureData.authenticationIndicator",
  "threeDSecureData.challengeIndicator",
  "threeDSecureData.recurringFrequency",
] as const;

/** What a request is, then a pattern for each column. An empty one means "left out". A 0 marks an amount of zero. */
// prettier-ignore
const CASES: readonly (readonly string[])[] = [
  ["debit|preauthorize",                 "|SINGLE",                       "|false", "",   "",   "|03", ""],
  ["register",                           "",                              "",       "",   "",   "04",  ""],
  ["preauthorize0",                      "",                              "true",   "",   "04", "04",  ""],
  ["debit|preauthorize",                 "SINGLE",                        "true",   "",   "04", "04",  ""],
  ["debit|preauthorize",                 "CARDONFILE",                    "false",  ".+", "",   "|03", ""],
  ["debit|preauthorize|preauthorize0",   "INITIAL",                       "true",   ".*", "02", "04",  "[1-9]\\d*"],
  ["debit",                              "CARDONFILE-MERCHANT-INITIATED", "false",  ".+", "",   "",    ""],
  ["debit",                              "RECURRING",                     "false",  ".+", "",   "",    ""],
];

/** Refuses any mix of indicators that is no row of the table in Bankart's guide. */
export function checkIndicators(operation: Operation, fields: Fields): void {
  const what = Number(fields.amount) === 0 ? `${operation}0` : operation;
  const values = [what, ...COLUMNS.map((name) => fields[name] ?? "")];
  const fits = (row: readonly string[]): boolean =>
    row.every((pattern, index) => new RegExp(`^(${pattern})$`).test(values[index] ?? ""));
  if (!CASES.some(fits)) throw invalid("transactionIndicator", "fits no case together with the other indicators");
}

export function isMerchantInitiated({ transactionIndicator }: Fields): boolean {
  return transactionIndicator === "RECURRING" || transactionIndicator === "CARDONFILE-MERCHANT-INITIATED";
}

/** A charge without the shopper needs a series of its own kind. */
export function fitsSeries(charge: Fields, storing: Fields): boolean {
  if (!isMerchantInitiated(charge)) return true;
  const varies = storing["threeDSecureData.recurringFrequency"] === "1";
  return storing.transactionIndicator === "INITIAL" && varies !== (charge.transactionIndicator === "RECURRING");
}
