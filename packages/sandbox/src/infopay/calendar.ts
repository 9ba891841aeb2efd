import { DAY } from "../clock.ts";

/** Swedish is the locale that writes dates in ISO order. */
const SOFIA = new Intl.DateTimeFormat("sv-SE", { timeZone: "Europe/Sofia", dateStyle: "short", timeStyle: "medium" });

/** Bulgarian time with no offset, which a client must not read in its own zone. */
export function localTimestamp(time: number): string {
  return `${SOFIA.format(time).replace(" ", "T")}${new Date(time).toISOString().slice(19, 23)}`;
}

export function dayOf(time: number): string {
  return SOFIA.format(time).slice(0, 10);
}

export function midnight(day: string): string {
  return `${day}T00:00:00`;
}

export function isDay(text: string): boolean {
  const time = Date.parse(text);
  return /^\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(time) && new Date(time).toISOString().startsWith(text);
}

export function requireDay(text: string, name: string): string {
  if (!isDay(text)) throw new TypeError(`${name} must be a date such as 2027-01-15.`);
  return text;
}

/** Both ends are included. */
export function daysBetween(from: string, to: string): string[] {
  const start = Date.parse(from);
  const length = Math.max(0, (Date.parse(to) - start) / DAY + 1);
  return Array.from({ length }, (_, index) => new Date(start + index * DAY).toISOString().slice(0, 10));
}
