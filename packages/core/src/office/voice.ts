import { toDecimal } from "../base/money.ts";
import type { Locale, Reason } from "../model/records.ts";
import { type Labels, type Wording, labelsFor } from "./browser/labels.ts";
import type { Badge, Moment, Money } from "./browser/views.ts";
import { Calendar } from "./calendar.ts";
import type { Toned } from "./texts/states.ts";

const NUMBERS = { en: { group: ",", point: "." }, bg: { group: "\u00a0", point: "," } } as const;

/** Words, amounts and times for one language and time zone. No amount passes through a float. */
export class Voice {
  readonly locale: Locale;
  readonly labels: Labels;
  readonly calendar: Calendar;

  constructor(locale: Locale, timeZone: string) {
    this.locale = locale;
    this.labels = labelsFor(locale);
    this.calendar = new Calendar(timeZone);
  }

  say([en, bg]: Wording, values: Readonly<Record<string, string | number>> = {}): string {
    return { en, bg }[this.locale].replace(/\{(\w+)\}/g, (_, name: string) => String(values[name] ?? "")).trim();
  }

  badge(code: string, [tone, ...wording]: Toned): Badge {
    return { code, tone, text: this.say(wording) };
  }

  /** A gateway words a reason for the merchant in English alone, so Bulgarian has what the shopper was told. */
  reason({ code, message, text }: Reason): string {
    const words = this.locale === "bg" ? (text?.bg ?? message) : message;
    return /^[a-z_]*$/.test(code) ? words : `${words} (${code})`;
  }

  /** With no grouping and no currency, as it would be typed. */
  decimal(amount: number, currency: string): string {
    return toDecimal(amount, currency).replace(".", NUMBERS[this.locale].point);
  }

  money({ amount, currency }: Omit<Money, "text">): Money {
    const { group } = NUMBERS[this.locale];
    const grouped = this.decimal(amount, currency).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, group));
    return { amount, currency, text: `${grouped} ${currency}` };
  }

  day(day: string): string {
    return this.locale === "bg" ? day.split("-").reverse().join(".") : day;
  }

  moment(time: number): Moment {
    const clock = this.calendar.clock(time);
    return { iso: new Date(time).toISOString(), text: `${this.day(clock.slice(0, 10))} ${clock.slice(11, 16)}` };
  }
}
