import { toMinor } from "./amounts.ts";
import { invalid, Refusal } from "./refusal.ts";

export const OPERATIONS = ["debit", "preauthorize", "capture", "void", "refund", "register", "deregister"] as const;

export type Operation = (typeof OPERATIONS)[number];

/** A request's values as text, by paths such as "customer.email". */
export type Fields = Readonly<Record<string, string>>;

type Rule = (value: unknown) => boolean;

const matches =
  (pattern: RegExp): Rule =>
  (value) =>
    typeof value === "string" && pattern.test(value);
const upTo = (length: number): Rule => matches(new RegExp(`^.{1,${length}}$`, "su"));
const flag: Rule = (value) => typeof value === "boolean";
const address = matches(/^https?:\/\/\S+$/);
const day = matches(/^\d{4}-\d\d-\d\d$/);
const decimal = matches(/^\d{1,10}(\.\d{1,3})?$/);

/** The first pattern that fits a field's path gives its rule. */
const FORMATS: readonly (readonly [path: RegExp, rule: Rule])[] = [
  [/^(merchantTransactionId|referenceUuid|additionalId[12])$/, upTo(50)],
  [/^amount$/, decimal],
  [/^(items\.\d+\.)?currency$/, matches(/^[A-Z]{3}$/)],
  [/^(success|cancel|error|callback)Url$/, address],
  [/^(description|merchantMetaData|items\.\d+\.(identification|name|description))$/, upTo(255)],
  [/^items\.\d+\.price$/, matches(/^-?\d+(\.\d{1,3})?$/)],
  [/^(captureInMinutes|items\.\d+\.quantity)$/, Number.isInteger],
  [/^(transactionToken|extraData\..{1,64})$/, upTo(8192)],
  [/^(withRegister|customer\.emailVerified)$/, flag],
  [
    /^transactionIndicator$/,
    matches(/^(SINGLE|INITIAL|RECURRING|(FIRST-)?CARDONFILE|CARDONFILE-MERCHANT-INITIATED|MOTO)$/),
  ],
  [/^language$/, matches(/^(sl|en|de|mk|me|it|bg|bs|cs|sk|es|hr|hu|pl|ro|ru|sq|sr|tr)$/)],
  [/^customer\.(billing|shipping)Country$/, matches(/^[A-Z]{2}$/)],
  [/^customer\.(billing|shipping)Postcode$/, upTo(16)],
  [/^customer\.(billing|shipping)State$/, upTo(30)],
  [/^customer\.((billing|shipping)Phone|nationalId)$/, upTo(20)],
  [/^customer\.((billing|shipping)(Address[12]|City)|(first|last|shippingFirst|shippingLast)Name)$/, upTo(50)],
  [/^customer\.(company|shippingCompany|ipAddress)$/, upTo(50)],
  [/^customer\.identification$/, upTo(36)],
  [/^customer\.email$/, matches(/^(?=.{1,254}$)[^\s@]+@[^\s@]+$/)],
  [/^customer\.gender$/, matches(/^[MF]$/)],
  [/^customer\.birthDate$/, day],
  [/^threeDSecureData\.3dsecure$/, matches(/^(OFF|OPTIONAL|MANDATORY)$/)],
  [/^threeDSecureData\.((authentication|challenge)Indicator|browserChallengeWindowSize)$/, matches(/^0\d$/)],
  [/^threeDSecureData\.(recurringFrequency|purchaseCountSixMonths)$/, Number.isInteger],
  [/^threeDSecureData\.(recurringExpiry|cardholderAccount(Date|LastChange)|shippingAddressFirstUsage)$/, day],
];

const EVERY = "merchantTransactionId extraData merchantMetaData additionalId1 additionalId2";
const SHOPPER =
  "successUrl cancelUrl errorUrl callbackUrl transactionToken description transactionIndicator customer " +
  "threeDSecureData language";
const PAYMENT = `${SHOPPER} withRegister referenceUuid items`;

const FIELDS: Readonly<Record<Operation, readonly [required: string, optional: string]>> = {
  debit: ["amount currency", PAYMENT],
  preauthorize: ["amount currency", `${PAYMENT} captureInMinutes`],
  capture: ["referenceUuid amount currency", "description items"],
  void: ["referenceUuid", "description amount currency"],
  refund: ["referenceUuid amount currency", "callbackUrl description items"],
  register: ["", SHOPPER],
  deregister: ["referenceUuid", ""],
};

function flatten(value: unknown, path: readonly string[]): [path: string, value: unknown][] {
  if (typeof value !== "object" || value === null || path.length > 3) return [[path.join("."), value]];
  return Object.entries(value).flatMap(([name, inner]) => flatten(inner, [...path, name]));
}

function parseBody(body: Buffer): unknown {
  try {
    return JSON.parse(body.toString("utf8"));
  } catch {
    throw new Refusal(400, 1005, "The body is not JSON");
  }
}

/** Refuses unknown fields, nulls and empty strings too, so that a slip shows here and not at the bank. */
export function readRequest(operation: Operation, body: Buffer): Fields {
  const [required, optional] = FIELDS[operation];
  const allowed = `${EVERY} ${required} ${optional}`.split(" ");
  const entries = flatten(parseBody(body), []);
  for (const [path, value] of entries) {
    const rule = FORMATS.find(([pattern]) => pattern.test(path))?.[1];
    if (rule === undefined || !allowed.includes(path.split(".")[0] ?? "")) throw invalid(path, "is not known here");
    if (!rule(value)) throw invalid(path, "is not valid");
  }
  const fields: Fields = Object.fromEntries(entries.map(([path, value]) => [path, String(value)]));
  const missing = `merchantTransactionId ${required}`
    .trim()
    .split(" ")
    .find((name) => !(name in fields));
  if (missing !== undefined) throw invalid(missing, "is required");
  if (entries.filter(([path]) => path.startsWith("extraData.")).length > 64) throw invalid("extraData", "is too large");

  const { amount, currency } = fields;
  if (amount === undefined) return fields;
  if (currency === undefined) throw invalid("currency", "is required");
  const least = operation === "preauthorize" ? 0 : 1;
  if (!(toMinor(amount, currency) >= least)) throw invalid("amount", "is not valid");
  return fields;
}
