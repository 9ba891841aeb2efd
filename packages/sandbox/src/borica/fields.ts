import { parseAmount } from "./amount.ts";
import { RC, type Refusal } from "./codes.ts";
import { parseTimestamp } from "./timestamp.ts";
import { isAttempt, type Fields, type RequestKind } from "./types.ts";

/** Mandatory, optional or not used, in turn for types 1 and 12; 21, 22 and 24; and 90. */
type Use = `${"M" | "O" | "-"}${"M" | "O" | "-"}${"M" | "-"}`;
type Format = RegExp | ((value: string, fields: Fields) => boolean);
type Rule = readonly [name: string, use: Use, format: Format, expected: string, rc?: string];

// prettier-ignore
const RULES: readonly Rule[] = [
  ["TERMINAL",             "MMM", /^[A-Za-z0-9]{8}$/,        "8 letters or digits"],
  ["AMOUNT",               "MM-", isAmount,                  "above zero, with a dot and two decimals, in 12 characters at most", RC.badAmount],
  ["CURRENCY",             "MM-", /^[A-Z]{3}$/,              "3 capital letters", RC.badCurrency],
  ["ORDER",                "MMM", /^\d{6}$/,                 "exactly 6 digits"],
  ["DESC",                 "MM-", isDescription,             "one line of at most 50 bytes of UTF-8"],
  ["MERCHANT",             "MM-", /^[A-Za-z0-9]{10}$/,       "10 letters or digits", RC.badMerchant],
  ["MERCH_NAME",           "MM-", /^\P{Cc}{1,80}$/u,         "one line of at most 80 characters", RC.badMerchantName],
  ["MERCH_URL",            "OO-", /^\S{1,250}$/u,            "a web address of at most 250 characters"],
  ["EMAIL",                "OO-", /^(?=.{3,80}$)\S+@\S+$/,   "an e-mail address of at most 80 characters"],
  ["COUNTRY",              "OO-", /^[A-Z]{2}$/,              "2 capital letters"],
  ["MERCH_GMT",            "OO-", /^[+-]\d\d$/,              "a sign and 2 digits"],
  ["LANG",                 "OO-", /^(BG|EN)$/,               "BG or EN"],
  ["ADDENDUM",             "MM-", /^AD,TD$/,                 "AD,TD", RC.badAddendum],
  ["AD.CUST_BOR_ORDER_ID", "MM-", isReference,               "ORDER followed by at most 16 Latin letters, digits, @ or |", RC.badAddendum],
  ["TIMESTAMP",            "MM-", isTimestamp,               "a UTC time as YYYYMMDDHHMMSS"],
  ["M_INFO",               "M--", isBase64,                  "padded standard Base64 on one line, of at most 35000 characters"],
  ["RRN",                  "-M-", /^\d{12}$/,                "12 digits", RC.badRrn],
  ["INT_REF",              "-M-", /^[A-Za-z0-9]{16}$/,       "16 letters or digits"],
  ["TRAN_TRTYPE",          "--M", /^(1|12|21|22|24)$/,       "1, 12, 21, 22 or 24"],
  ["NONCE",                "MMM", /^[0-9A-F]{32}$/,          "32 upper-case hex digits"],
  ["P_SIGN",               "MMM", /^[0-9A-F]{512}$/,         "512 upper-case hex digits", RC.accessDenied],
];

/** Finds the first field that is missing or malformed. An empty field counts as absent; unused ones are ignored. */
export function checkFields(fields: Fields, kind: RequestKind): Refusal | undefined {
  const column = isAttempt(kind) ? 0 : kind === "status" ? 2 : 1;
  for (const [name, use, format, expected, rc = RC.invalidRequest] of RULES) {
    const value = fields[name];
    if (!value && use[column] === "M") return { rc: RC.missingField, problem: `${name} is missing.` };
    if (!value || use[column] === "-") continue;
    const valid = typeof format === "function" ? format(value, fields) : format.test(value);
    if (!valid) return { rc, problem: `${name} must be ${expected}.` };
  }
  return undefined;
}

function isAmount(value: string): boolean {
  return /^\d{1,9}\.\d\d$/.test(value) && parseAmount(value) > 0;
}

// U+FFFD is what decoding leaves of a character that was cut in the middle.
function isDescription(value: string): boolean {
  return Buffer.byteLength(value) <= 50 && !/[\p{Cc}\uFFFD]/u.test(value);
}

function isReference(value: string, fields: Fields): boolean {
  return /^\d{6}[A-Za-z0-9@|]{0,16}$/.test(value) && value.slice(0, 6) === fields.ORDER;
}

function isTimestamp(value: string): boolean {
  return parseTimestamp(value) !== undefined;
}

// Node decodes almost anything; only the canonical form survives the way back.
function isBase64(value: string): boolean {
  return value.length <= 35_000 && Buffer.from(value, "base64").toString("base64") === value;
}
