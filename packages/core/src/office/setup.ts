import { addDays } from "../base/days.ts";
import { usedAccounts } from "../ledger/scopes.ts";
import type { Setup } from "./browser/views.ts";
import { PERIODS } from "./texts/overview.ts";
import { STATUSES, STATUS_CODES } from "./texts/states.ts";
import { type Visit, scopesOf } from "./visit.ts";

function firstOfMonth(day: string): string {
  return `${day.slice(0, 8)}01`;
}

export async function setup(visit: Visit): Promise<Setup> {
  const { engine, voice } = visit;
  const scopes = await scopesOf(visit);
  const accounts = await engine.ledger.run((connection) => usedAccounts(connection, scopes));
  const today = voice.calendar.dayOf(engine.now());
  const endOfLastMonth = addDays(firstOfMonth(today), -1);
  const periods = [
    { code: "today", from: today, to: today },
    { code: "last_30_days", from: addDays(today, -29), to: today },
    { code: "this_month", from: firstOfMonth(today), to: today },
    { code: "last_month", from: firstOfMonth(endOfLastMonth), to: endOfLastMonth },
  ] as const;
  return {
    locale: voice.locale,
    labels: voice.labels,
    statuses: STATUS_CODES.map((value) => ({ value, label: voice.badge(value, STATUSES[value]).text })),
    accounts: [...new Set(accounts.map(({ account }) => account))].sort().map((value) => ({ value, label: value })),
    periods: periods.map((period) => ({ ...period, label: voice.say(PERIODS[period.code]) })),
  };
}
