import { HOUR } from "../../base/time.ts";

/** TIMESTAMP: UTC, as YYYYMMDDHHMMSS. */
export function toTimestamp(time: number): string {
  return new Date(time).toISOString().replace(/\D/g, "").slice(0, 14);
}

export function fromTimestamp(text: string): Date {
  const part = (start: number, length = 2): number => Number(text.slice(start, start + length));
  return new Date(Date.UTC(part(0, 4), part(4) - 1, part(6), part(8), part(10), part(12)));
}

let sofia: Intl.DateTimeFormat | undefined;
let known = { hour: NaN, offset: "" };

/** MERCH_GMT: "+02", or "+03" in summer. Clocks change on the hour, so one look-up serves an hour. */
export function sofiaOffset(time: number): string {
  const hour = Math.floor(time / HOUR);
  if (hour !== known.hour) {
    sofia ??= new Intl.DateTimeFormat("en", { timeZone: "Europe/Sofia", timeZoneName: "longOffset" });
    known = { hour, offset: sofia.format(time).slice(-"+02:00".length, -":00".length) };
  }
  return known.offset;
}
