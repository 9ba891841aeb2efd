import { z } from "zod";
import { addDays } from "../base/days.ts";
import { labelSchema, parse, proseSchema } from "../base/parse.ts";
import type { Position, Search, Selection } from "../ledger/listing.ts";
import { readAmount } from "./amounts.ts";
import type { Dates, Filters, Page, Paging } from "./browser/views.ts";
import { Refusal } from "./problems.ts";
import { STATUS_CODES } from "./texts/states.ts";
import { type Visit, scopesOf } from "./visit.ts";

// What a view asks for, as the ledger's queries take it.

export const MAX_REFERENCES: number = 100;
/** The longest description. */
const MAX_SEARCH = 1000;

/** A form sends an empty field as an empty text. */
function blankable<Schema extends z.ZodType>(schema: Schema): z.ZodType<z.output<Schema> | undefined> {
  return z.preprocess((value) => (value === "" || value === null ? undefined : value), schema.optional());
}

const daySchema = blankable(z.string().trim().pipe(z.iso.date().regex(/^2/)));
const datesSchema = z
  .object({ from: daySchema, to: daySchema })
  .refine(({ from, to }) => from === undefined || to === undefined || from <= to);

const filtersSchema = z.object({
  search: blankable(z.string()),
  status: blankable(z.enum(STATUS_CODES)),
  account: blankable(labelSchema),
});

const pagingSchema = z.object({
  cursor: blankable(z.string().regex(/^\d{1,15}-\w{1,40}$/, "must be the `next` of an earlier page")),
  limit: blankable(z.coerce.number().int().min(1).max(100)),
});

export function readDates(query: Dates): Dates {
  const { data } = datesSchema.safeParse(query);
  if (data === undefined) throw new Refusal("bad_dates");
  return data;
}

async function searchFor({ admin }: Visit, typed: string): Promise<Search | undefined> {
  if (typed.length > MAX_SEARCH) throw new Refusal("long_search");
  // Text that is copied from a page or a mail often brings invisible marks along.
  const text = proseSchema(MAX_SEARCH).parse(typed.replace(/\p{Cf}/gu, ""));
  if (text === "") return undefined;
  const bare = text.replace(/^[#№] ?/, "");
  const resolved = (await admin.orders.search?.(text)) ?? [];
  const references = [text, bare, bare.toUpperCase(), bare.toLowerCase(), ...resolved.slice(0, MAX_REFERENCES)];
  return { text, references: [...new Set(references)], amounts: readAmount(text).decimals };
}

export async function readSelection(visit: Visit, query: Filters): Promise<Selection> {
  const { search = "", status, account } = parse(filtersSchema, query, "invalid_input", "filters");
  const { from, to } = readDates(query);
  const { calendar } = visit.voice;
  return {
    scopes: await scopesOf(visit),
    search: await searchFor(visit, search),
    status,
    account,
    from: from === undefined ? undefined : calendar.startOf(from),
    until: to === undefined ? undefined : calendar.startOf(addDays(to, 1)),
    now: visit.engine.now(),
  };
}

/** Reads one row more than a page, to learn whether there is another. */
export async function readPage<Row extends Position>(
  query: Paging,
  read: (page: { readonly after: Position | undefined; readonly limit: number }) => Promise<Row[]>,
): Promise<Page<Row>> {
  const { cursor, limit = 25 } = parse(pagingSchema, query, "invalid_input", "paging");
  const [at, id] = cursor?.split("-") ?? [];
  const rows = await read({ after: id === undefined ? undefined : { at: Number(at), id }, limit: limit + 1 });
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return { items: rows.slice(0, limit), next: last === undefined ? null : `${last.at}-${last.id}` };
}
