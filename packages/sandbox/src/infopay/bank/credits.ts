import { dayOf, requireDay } from "../calendar.ts";
import { requireWhole } from "../whole-number.ts";
import { CURRENCY } from "./account.ts";
import type { Bank } from "./bank.ts";
import { parsePayer, type PayerOptions } from "./payer.ts";

export interface InfopayCredit extends PayerOptions {
  /** The account that gets the money. */
  iban: string;
  /** Minor units. */
  amount: number;
  /** The remittance text. */
  text?: string;
  /** `EUR` by default. A line in another currency leaves the balance alone. */
  currency?: string;
  /** The booking date, as `YYYY-MM-DD`. By default today in Bulgaria. */
  date?: string;
}

export interface InfopayGeneratedLines {
  iban: string;
  count: number;
  /** The booking date, as `YYYY-MM-DD`. By default today in Bulgaria. */
  date?: string;
}

export function credit(bank: Bank, options: InfopayCredit, now: number): void {
  const { iban, text, currency = CURRENCY, date = dayOf(now) } = options;
  const amount = requireWhole(options.amount, 1, "amount");
  if (!/^[A-Z]{3}$/.test(currency)) throw new TypeError("currency must be an ISO 4217 code, such as EUR.");
  const movement = { iban, amount, currency, text, party: parsePayer(options), at: new Date(now) };
  bank.book("in", movement, requireDay(date, "date"));
}

export function generateLines(bank: Bank, options: InfopayGeneratedLines, now: number): void {
  bank.account(options.iban).book({
    count: requireWhole(options.count, 1, "count"),
    direction: "in",
    amount: 100,
    currency: CURRENCY,
    text: "GENERATED",
    party: parsePayer({}),
    day: requireDay(options.date ?? dayOf(now), "date"),
    at: now,
  });
}
