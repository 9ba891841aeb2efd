import type { Shop } from "./merchants.ts";

/** The rates are made up. */
export const PRODUCTS = [
  { type: "INSTALLMENTS_ZERO_PERCENT", name: "Raty 0%", terms: [3, 10], monthlyRate: 0 },
  { type: "CONVENIENT_INSTALLMENTS", name: "Niskie raty", terms: [12, 24], monthlyRate: 0.015 },
  { type: "PAY_LATER", name: "Kup teraz, zapłać później", terms: [1], monthlyRate: 0 },
] as const;

export interface Terms {
  instalmentAmount: number;
  toPay: number;
  loanTerm: number;
  rrso: number;
}

export interface Offer extends Terms {
  name: string;
  type: string;
  icon: string;
  creditorName: string;
  representativeExample: string | null;
  remarks: null;
  loanParameters: Terms[];
}

function termsOf(amount: number, loanTerm: number, monthlyRate: number): Terms {
  if (monthlyRate === 0) return { instalmentAmount: Math.ceil(amount / loanTerm), toPay: amount, loanTerm, rrso: 0 };
  const instalmentAmount = Math.ceil((amount * monthlyRate) / (1 - (1 + monthlyRate) ** -loanTerm));
  return { instalmentAmount, toPay: instalmentAmount * loanTerm, loanTerm, rrso: (1 + monthlyRate) ** 12 - 1 };
}

/** An amount outside the shop's limits has none. `term` picks the variant that heads each offer. */
export function offersOf({ minAmount, maxAmount }: Shop, amount: number, term?: number): Offer[] {
  if (amount < minAmount || amount > maxAmount) return [];
  return PRODUCTS.map(({ type, name, terms, monthlyRate }) => ({
    name,
    type,
    icon: '<svg xmlns="http://www.w3.org/2000/svg"/>',
    creditorName: "Bank Symulowany",
    representativeExample:
      monthlyRate === 0 ? null : "Przykład reprezentatywny: RRSO 19,56%, stałe oprocentowanie 18% w skali roku.",
    remarks: null,
    ...termsOf(amount, terms.find((each) => each === term) ?? Math.max(...terms), monthlyRate),
    loanParameters: terms.map((each) => termsOf(amount, each, monthlyRate)),
  }));
}
