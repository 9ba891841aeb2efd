import { MINUTE } from "../clock.ts";

/** How far a TIMESTAMP may be from the gateway's clock, and how long the shopper has on the pages. */
export const GUARDTIME: number = 15 * MINUTE;

const SOFIA = new Intl.DateTimeFormat("en-GB", {
  timeZone: "Europe/Sofia",
  hourCycle: "h23",
  year: "numeric",
  month: "2-digit",
  day: "2-digit",
  hour: "2-digit",
  minute: "2-digit",
  second: "2-digit",
});

export function utcTimestamp(date: Date): string {
  return date.toISOString().replace(/\D/g, "").slice(0, 14);
}

export function sofiaTimestamp(date: Date): string {
  const parts = new Map<string, string>(SOFIA.formatToParts(date).map(({ type, value }) => [type, value]));
  return ["year", "month", "day", "hour", "minute", "second"].map((part) => parts.get(part)).join("");
}

export function parseTimestamp(text: string): Date | undefined {
  const date = new Date(text.replace(/^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)$/, "$1-$2-$3T$4:$5:$6Z"));
  // `Date` rolls 30 February over into March; only a real time survives the way back.
  return !Number.isNaN(date.getTime()) && utcTimestamp(date) === text ? date : undefined;
}
