import { randomInt } from "node:crypto";
import { toLatin } from "../../../base/latin.ts";
import { foldLookAlikes } from "../../../base/look-alikes.ts";

/**
 * The texts by which a line of the statement is known. Their letters look and sound the same in Cyrillic, so they
 * survive both a Bulgarian keyboard and a bank's transliteration. The last digit is a check digit.
 */
const FORMS = {
  /** Copied by a shopper. */
  typed: { prefix: "TK", digits: 9 },
  /** Carried by Checkout payments and refunds. */
  generated: { prefix: "MK", digits: 16 },
} as const;

export const TYPED_REFERENCES: number = 10 ** (FORMS.typed.digits - 1);

/** Shares no factor with ten, so it gives each number a reference of its own, far from its neighbours'. */
const SPREAD = 61_803_399;

/** Damm's table, whose check digit catches every wrong digit and every swap of two neighbours. */
// prettier-ignore
const DAMM = [
  "0317598642", "7092154863", "4206871359", "1750983426", "6123045978",
  "3674209581", "5869720134", "8945362017", "9438617205", "2581436790",
].join("");

const MISREAD_DIGITS: Readonly<Record<string, string>> = { O: "0", I: "1", L: "1", З: "3" };

function checkDigit(digits: string): string {
  return Array.from(digits).reduce((interim, digit) => DAMM.charAt(Number(interim + digit)), "0");
}

export function typedReference(number: number): string {
  const digits = String((number * SPREAD) % TYPED_REFERENCES).padStart(FORMS.typed.digits - 1, "0");
  return FORMS.typed.prefix + digits + checkDigit(digits);
}

export function generatedReference(): string {
  const digits = Array.from({ length: FORMS.generated.digits - 1 }, () => randomInt(10)).join("");
  return FORMS.generated.prefix + digits + checkDigit(digits);
}

export function isTyped(reference: string): boolean {
  return reference.startsWith(FORMS.typed.prefix);
}

/** The references in a text as people type it and as banks break it: in any case, spaced out, among other words. */
export function referencesIn(text: string): string[] {
  const plain = foldLookAlikes(text)
    .replace(/[^\p{L}\d]/gu, "")
    .replace(/[OILЗ]/g, (letter) => MISREAD_DIGITS[letter] ?? letter);
  const found = Object.values(FORMS).flatMap(({ prefix, digits }) =>
    Array.from(plain.matchAll(new RegExp(`${prefix}\\d{${digits}}`, "g")), ([reference]) => reference).filter(
      (reference) => checkDigit(reference.slice(prefix.length)) === "0",
    ),
  );
  return [...new Set(found)];
}

/** The text of a transfer that we start: the reference first, then words for the payer in SEPA's own characters. */
export function remittanceOf(reference: string, words: string): string {
  const text = `${reference} ${toLatin(words).replace(/[^A-Za-z\d?:().,'+-]+/g, " ")}`.slice(0, 70).trim();
  // Words that quote another reference would make the line ambiguous.
  return referencesIn(text).length === 1 ? text : reference;
}
