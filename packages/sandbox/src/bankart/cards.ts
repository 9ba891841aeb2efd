/** Bankart's test cards. Any future expiry and any three digits go with them. */
export const bankartCards = {
  visa: "4111111111111111",
  mastercard: "5555555555554444",
  diners: "38000000000006",
  visaDeclined: "4242424242424242",
  mastercardDeclined: "5105105105105100",
  dinersDeclined: "36148900647913",
} as const;

export const TEST_CARDS: ReadonlyMap<string, { readonly brand: string; readonly approved: boolean }> = new Map([
  [bankartCards.visa, { brand: "visa", approved: true }],
  [bankartCards.mastercard, { brand: "mastercard", approved: true }],
  [bankartCards.diners, { brand: "diners", approved: true }],
  [bankartCards.visaDeclined, { brand: "visa", approved: false }],
  [bankartCards.mastercardDeclined, { brand: "mastercard", approved: false }],
  [bankartCards.dinersDeclined, { brand: "diners", approved: false }],
]);

export interface Card {
  readonly number: string;
  readonly brand: string;
  readonly approved: boolean;
  readonly holder: string;
  readonly month: number;
  readonly year: number;
}

/** As typed, under payment.js's names. */
export type CardEntry = Readonly<Record<"number" | "cvv" | "month" | "year" | "card_holder", string>>;

export interface CardMistake {
  readonly attribute: keyof CardEntry;
  readonly key: "errors.blank" | "errors.invalid" | "errors.expired";
}

export function testEntry(now: Date, number: string = bankartCards.visa): CardEntry {
  return { number, cvv: "123", month: "12", year: String(now.getUTCFullYear() + 3), card_holder: "Test Shopper" };
}

export function entryFrom(form: URLSearchParams): CardEntry {
  const field = (name: keyof CardEntry): string => form.get(name)?.trim() ?? "";
  const [number, cvv, month, year] = [field("number"), field("cvv"), field("month"), field("year")];
  return { number, cvv, month, year, card_holder: field("card_holder") };
}

/** Only test cards are taken, so that a real number is never kept. */
export function readCard(entry: CardEntry, now: Date): Card | CardMistake[] {
  const number = entry.number.replace(/[\s-]/g, "");
  const known = TEST_CARDS.get(number);
  const checks: [keyof CardEntry, boolean][] = [
    ["number", known !== undefined],
    ["cvv", /^\d{3}$/.test(entry.cvv)],
    ["month", /^(0[1-9]|1[0-2])$/.test(entry.month)],
    ["year", /^\d{4}$/.test(entry.year)],
    ["card_holder", /^.{2,45}$/u.test(entry.card_holder)],
  ];
  const mistakes = checks
    .filter(([, holds]) => !holds)
    .map(([attribute]): CardMistake => ({
      attribute,
      key: entry[attribute] === "" ? "errors.blank" : "errors.invalid",
    }));
  if (known === undefined || mistakes.length > 0) return mistakes;
  const [month, year] = [Number(entry.month), Number(entry.year)];
  if (Date.UTC(year, month) <= now.getTime()) return [{ attribute: "year", key: "errors.expired" }];
  return { ...known, number, holder: entry.card_holder, month, year };
}
