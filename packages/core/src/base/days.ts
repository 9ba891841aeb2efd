import { DAY, HOUR } from "./time.ts";

// Banks book, and invoices are dated, by the calendar of Bulgaria. A day is text such as "2027-01-15".

export const TIME_ZONE: string = "Europe/Sofia";

let calendar: Intl.DateTimeFormat | undefined;

export function dayOf(time: number): string {
  // Made on first use, because loading a time zone would slow every start.
  calendar ??= new Intl.DateTimeFormat("en", {
    timeZone: TIME_ZONE,
    year: "numeric",
    month: "2-digit",
    day: "2-digit",
  });
  const parts = calendar.formatToParts(time);
  return ["year", "month", "day"].map((name) => parts.find(({ type }) => type === name)?.value).join("-");
}

export function addDays(day: string, count: number): string {
  return new Date(Date.parse(day) + count * DAY).toISOString().slice(0, 10);
}

export function startOfDay(day: string): number {
  const inSummer = Date.parse(day) - 3 * HOUR;
  return dayOf(inSummer) === day ? inSummer : inSummer + HOUR;
}
