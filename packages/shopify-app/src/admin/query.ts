import type { Filters } from "@stotinka/core/internal/office";
import type { Context } from "hono";

/** A query string with the values that are set. */
export function queryOf(values: Readonly<Record<string, string | undefined>>): string {
  const set = Object.entries(values).flatMap(([name, value]): [string, string][] => (value ? [[name, value]] : []));
  return `?${new URLSearchParams(set).toString()}`;
}

export function filtersOf({ req }: Context): Filters {
  const { search, status, account, from, to } = req.query();
  return { search, status, account, from, to };
}
