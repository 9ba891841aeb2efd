import { DAY } from "../../clock.ts";
import { isDay } from "../calendar.ts";
import { invalid, oneOf } from "../../rules.ts";
import type { Period } from "./account-copy.ts";

const LONGEST_PERIOD_DAYS = 36_600;
const DATE_OR_TIME = /^(.{10})(T\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)?)?$/;

export function allowOnly(query: URLSearchParams, names: readonly string[]): void {
  const unknown = [...query.keys()].find((name) => !names.includes(name));
  if (unknown !== undefined) throw invalid(unknown, "is not a known query parameter");
}

export function readWithBalance(query: URLSearchParams): boolean {
  return oneOf(["true", "false"])(query.get("withBalance") ?? "false", "withBalance") === "true";
}

export function readPeriod(query: URLSearchParams): Period {
  const from = readDay(query, "dateFrom");
  const to = readDay(query, "dateTo");
  if (to < from) throw invalid("dateTo", "is before dateFrom");
  if (Date.parse(to) - Date.parse(from) > LONGEST_PERIOD_DAYS * DAY) throw invalid("dateTo", "is over 100 years later");
  return { from, to };
}

export function readPage(query: URLSearchParams): number {
  const page = query.get("page") ?? "1";
  if (!/^[1-9]\d{0,8}$/.test(page)) throw invalid("page", "must be a whole number from 1");
  return Number(page);
}

function readDay(query: URLSearchParams, name: string): string {
  const [, day = ""] = DATE_OR_TIME.exec(query.get(name) ?? "") ?? [];
  if (!isDay(day)) throw invalid(name, "must be a date as YYYY-MM-DD");
  return day;
}
