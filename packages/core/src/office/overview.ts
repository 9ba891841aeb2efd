import { addDays } from "../base/days.ts";
import { DAY } from "../base/time.ts";
import { type Tally, tallyAttempts, tallyReasons } from "../ledger/tallies.ts";
import type { Reason } from "../model/records.ts";
import type { Dates, Figure, Overview, OverviewDay } from "./browser/views.ts";
import { Refusal } from "./problems.ts";
import { readDates } from "./selection.ts";
import { FIGURES, OVERVIEW } from "./texts/overview.ts";
import { type Visit, scopesOf } from "./visit.ts";
import type { Voice } from "./voice.ts";
import { warningsFor } from "./warnings.ts";

const DEFAULT_DAYS = 30;
const MAX_DAYS = 366;
const MAX_DECLINES = 5;

const COUNTS: Readonly<Record<Figure["code"], (tally: Tally) => boolean>> = {
  paid: ({ state }) => state === "succeeded",
  failed: ({ state }) => state !== "succeeded",
  recovered: ({ state, settledBy }) => state === "succeeded" && settledBy === "status",
};

function sumsBy<Item>(items: readonly Item[], entry: (item: Item) => readonly [string, number]): Map<string, number> {
  const sums = new Map<string, number>();
  for (const [key, value] of items.map(entry)) sums.set(key, (sums.get(key) ?? 0) + value);
  return sums;
}

function figureOf(voice: Voice, code: Figure["code"], all: readonly Tally[]): Figure {
  const tallies = all.filter(COUNTS[code]);
  const sums = [...sumsBy(tallies, ({ currency, amount }) => [currency, amount])];
  return {
    code,
    label: voice.say(FIGURES[code].label),
    hint: voice.say(FIGURES[code].hint),
    count: tallies.reduce((sum, { count }) => sum + count, 0),
    amounts: sums
      .sort(([one], [other]) => (one < other ? -1 : 1))
      .map(([currency, amount]) => voice.money({ amount, currency })),
  };
}

function daysOf(voice: Voice, days: readonly string[], tallies: readonly Tally[]): OverviewDay[] {
  const byDay = (code: Figure["code"]): Map<string, number> =>
    sumsBy(tallies.filter(COUNTS[code]), ({ at, count }) => [voice.calendar.dayOf(at), count]);
  const [paidOn, failedOn] = [byDay("paid"), byDay("failed")];
  const short = new Intl.DateTimeFormat(voice.locale === "bg" ? "bg" : "en-GB", {
    day: "numeric",
    month: "short",
    timeZone: "UTC",
  });
  return days.map((day) => {
    const counts = { paid: paidOn.get(day) ?? 0, failed: failedOn.get(day) ?? 0 };
    const text = voice.say(OVERVIEW.day, { day: voice.day(day), ...counts });
    return { day, label: short.format(Date.parse(day)), ...counts, text };
  });
}

function declinesOf(
  voice: Voice,
  reasons: readonly { readonly reason: Reason; readonly count: number }[],
  failed: number,
): Overview["declines"] {
  return [...sumsBy(reasons, ({ reason, count }) => [voice.reason(reason), count])]
    .sort(([oneText, one], [otherText, other]) => other - one || (oneText < otherText ? -1 : 1))
    .slice(0, MAX_DECLINES)
    .map(([text, count]) => ({ text, count, share: `${Math.round((100 * count) / Math.max(failed, count))}%` }));
}

export async function overview(visit: Visit, query: Dates = {}): Promise<Overview> {
  const { engine, voice } = visit;
  const { calendar } = voice;
  const { to = calendar.dayOf(engine.now()), from = addDays(to, 1 - DEFAULT_DAYS) } = readDates(query);
  const length = (Date.parse(to) - Date.parse(from)) / DAY + 1;
  if (length < 1 || length > MAX_DAYS) throw new Refusal(length < 1 ? "bad_dates" : "long_period");

  const scopes = await scopesOf(visit);
  const period = { scopes, from: calendar.startOf(from), until: calendar.startOf(addDays(to, 1)) };
  const all = await engine.ledger.run((connection) => tallyAttempts(connection, period));
  // Test money is never added to real money.
  const live = all.some((tally) => tally.live);
  const tallies = all.filter((tally) => tally.live === live);
  const reasons = await engine.ledger.run((connection) => tallyReasons(connection, period, live));
  const failed = figureOf(voice, "failed", tallies);
  const days = Array.from({ length }, (_, index) => addDays(from, index));
  return {
    days: daysOf(voice, days, tallies),
    figures: [figureOf(voice, "paid", tallies), failed, figureOf(voice, "recovered", tallies)],
    declines: declinesOf(voice, reasons, failed.count),
    notice: all.every((tally) => tally.live) ? null : voice.say(OVERVIEW[live ? "withoutTests" : "onlyTests"]),
    warnings: await warningsFor(visit, scopes),
  };
}
