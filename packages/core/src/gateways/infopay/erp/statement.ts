import { z } from "zod";
import { StotinkaError } from "../../../base/errors.ts";
import { isUrl, parse, readUrl } from "../../../base/parse.ts";
import { type Connection, perform } from "../connection.ts";
import { list } from "../reply-fields.ts";
import { daySchema, idSchema, omissible } from "../request-fields.ts";
import { accountPath } from "./accounts.ts";
import { balancesSchema, type InfopayBalance } from "./balances.ts";
import { requiredDay } from "./days.ts";
import { type InfopayTransaction, transactionSchema } from "./transaction.ts";

export interface InfopayPeriod {
  readonly accountId: string;
  /** Days, such as "2027-01-15". Whether `to` is included is unconfirmed: let periods overlap. */
  readonly from: string;
  readonly to: string;
}

export interface InfopayPageQuery extends InfopayPeriod {
  readonly withBalances?: boolean | undefined;
  /** The `next` of the page before. */
  readonly cursor?: string | null | undefined;
}

export interface InfopayTransactionPage {
  readonly transactions: InfopayTransaction[];
  /** Empty unless they were asked for. */
  readonly balances: readonly InfopayBalance[];
  /** Null on the last page. */
  readonly next: string | null;
}

export interface InfopayMissingDates {
  /** Whether Infopay has every day of the period. */
  readonly complete: boolean;
  readonly dates: readonly string[];
}

const MAX_PAGES = 10_000;

const periodSchema = z
  .strictObject({ accountId: idSchema, from: daySchema, to: daySchema })
  .refine(({ from, to }) => from <= to, "from must not be after to");

const querySchema = periodSchema.safeExtend({
  withBalances: z.boolean().optional(),
  cursor: omissible(z.string().refine(isUrl, "must be the next of an earlier page")),
});

// A link that cannot be read must fail the page, or a statement would seem to end early.
const linksSchema = z.object({ Next: z.object({ href: z.string().trim().nullish() }).nullish() }).nullish();

const pageSchema = z.object({
  Balances: balancesSchema,
  Transactions: z.object({ Booked: list(transactionSchema), Links: linksSchema }).nullish(),
});

const missingSchema = z
  .object({ NotSyncedTransactionsDates: z.array(requiredDay).nullish(), HasDatesNotSynced: z.boolean().nullish() })
  // A reply that says neither does not say that nothing is missing.
  .refine((wire) => wire.NotSyncedTransactionsDates !== undefined || wire.HasDatesNotSynced != null);

function periodPath({ accountId, from, to }: InfopayPeriod, resource: string): string {
  return `${accountPath(accountId)}/${resource}?dateFrom=${from}&dateTo=${to}`;
}

function brokenPaging(fault: string): StotinkaError {
  return new StotinkaError(
    "invalid_reply",
    `Infopay's link to the next page ${fault}, so the statement may be incomplete. Ask for fewer days.`,
  );
}

/** Whether the link is absolute is unknown. Its origin is checked where it is followed. */
function resolveLink(link: string, page: URL, baseUrl: string): string {
  const prefix = new URL(`${baseUrl}/`).pathname;
  // Behind a proxy, Infopay does not know the path that baseUrl adds.
  const relative = link.startsWith("/api/") && !link.startsWith(prefix) ? link.slice(1) : link;
  const base = link.startsWith("?") ? page.href : `${baseUrl}/`;
  const url = readUrl(relative, base);
  if (url === undefined) throw brokenPaging("is no address");
  return url.href;
}

function firstPage({ route }: Connection, period: InfopayPeriod, withBalances: boolean = false): string {
  return route.baseUrl + periodPath(period, "transactions") + (withBalances ? "&withBalance=true" : "");
}

async function fetchPage(connection: Connection, address: string): Promise<InfopayTransactionPage> {
  const target = new URL(address);
  const reply = await perform(connection, { purpose: "read transactions", method: "GET", target, reply: pageSchema });
  const link = reply.Transactions?.Links?.Next?.href ?? "";
  return {
    transactions: reply.Transactions?.Booked ?? [],
    balances: reply.Balances,
    next: link === "" ? null : resolveLink(link, target, connection.route.baseUrl),
  };
}

export async function readTransactionPage(connection: Connection, input: unknown): Promise<InfopayTransactionPage> {
  const query = parse(querySchema, input, "invalid_input", "query");
  return fetchPage(connection, query.cursor ?? firstPage(connection, query, query.withBalances));
}

export async function* iterateTransactions(
  connection: Connection,
  input: unknown,
): AsyncGenerator<InfopayTransaction, void, undefined> {
  const visited = new Set<string>();
  let address: string | null = firstPage(connection, parse(periodSchema, input, "invalid_input", "period"));
  while (address !== null) {
    if (visited.has(address)) throw brokenPaging("leads back to an earlier one");
    if (visited.size === MAX_PAGES) throw brokenPaging(`leads on past page ${MAX_PAGES}`);
    visited.add(address);
    const page: InfopayTransactionPage = await fetchPage(connection, address);
    // The page is emptied as it is read: a suspended generator would hold on to it while the next one is fetched.
    const unread = page.transactions.reverse();
    for (let transaction = unread.pop(); transaction !== undefined; transaction = unread.pop()) yield transaction;
    address = page.next;
  }
}

export async function readMissingDates(connection: Connection, input: unknown): Promise<InfopayMissingDates> {
  const reply = await perform(connection, {
    purpose: "list the missing dates",
    method: "GET",
    target: periodPath(parse(periodSchema, input, "invalid_input", "period"), "transactionsMissingDates"),
    reply: missingSchema,
  });
  const dates = reply.NotSyncedTransactionsDates ?? [];
  return { complete: dates.length === 0 && reply.HasDatesNotSynced !== true, dates };
}
