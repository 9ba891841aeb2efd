import { hash } from "node:crypto";
import { toDecimal } from "../base/money.ts";
import type { PaymentRecord } from "../model/records.ts";

// What a payment is searched by. Each term is one short hash that includes the scope, so a search is an equality on an
// index, and means the same under every collation.

/** 96 bits. */
function shortHash(text: string): string {
  return hash("sha256", text, "base64url").slice(0, 16);
}

export function scopeIdOf(scope: string): string {
  return shortHash(scope);
}

/** Case, spacing, punctuation and leading zeros make no difference. Null for a text with no letter or digit. */
export function textTerm(scope: string, text: string): string | null {
  const folded = text
    .replaceAll("№", "")
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, "")
    .replace(/^0+(?=\d+$)/, "");
  return folded === "" ? null : shortHash(`${scope}\n${folded}`);
}

/** `decimal` is in major units, so that one search finds 49.90 in every currency. */
export function amountTerm(scope: string, decimal: string): string {
  return shortHash(`${scope}\n${decimal.includes(".") ? decimal.replace(/\.?0*$/, "") : decimal}`);
}

/** The longest number that stands as a word, such as 1042 in "Order #1042, 3 items" or in "order-1042". */
function orderNumberOf({ description, reference }: PaymentRecord): string {
  const numbers = `${description} ${reference}`.match(/(?<![\p{L}\d]|\d[.,])\d{1,10}(?![\p{L}\d]|[.,]\d)/gu) ?? [];
  return numbers.reduce((longest: string, each) => (each.length > longest.length ? each : longest), "");
}

export interface PaymentTerms {
  amountTerm: string;
  descriptionTerm: string | null;
  numberTerm: string | null;
}

export function termsOf(payment: PaymentRecord): PaymentTerms {
  const { scope, amount, currency, description } = payment;
  return {
    amountTerm: amountTerm(scope, toDecimal(amount, currency)),
    descriptionTerm: textTerm(scope, description),
    numberTerm: textTerm(scope, orderNumberOf(payment)),
  };
}
