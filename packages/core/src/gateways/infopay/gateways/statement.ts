import { createHash } from "node:crypto";
import { addDays, dayOf, startOfDay } from "../../../base/days.ts";
import { StotinkaError } from "../../../base/errors.ts";
import { DAY, SECOND } from "../../../base/time.ts";
import type { Coverage, Statement, StatementCall, StatementLine } from "../../../model/statement.ts";
import { listAccounts } from "../erp/accounts.ts";
import { type InfopayMissingDates, iterateTransactions, readMissingDates } from "../erp/statement.ts";
import { refreshAndWait } from "../erp/sync-wait.ts";
import type { InfopayTransaction } from "../erp/transaction.ts";
import type { Company } from "./company.ts";
import { isTyped, referencesIn } from "./references.ts";
import { REFUND_WITHIN_MS } from "./refunds.ts";

const WATCH_MS = 60 * DAY;
const REFRESH_PATIENCE_MS = 20 * SECOND;

async function accountIdOf(company: Company): Promise<string> {
  const accounts = (await listAccounts(company)).filter(({ iban }) => iban === company.iban);
  // One IBAN can stand for an account in each of several currencies.
  const account = accounts.find(({ currency }) => currency === "EUR") ?? accounts[0];
  if (account !== undefined) return account.id;
  throw new StotinkaError("invalid_config", "`iban` is no account of the ERP registration. Add it in Infopay.");
}

/** Whether the bank has just handed over its transactions. What Infopay already holds is worth reading either way. */
async function refreshed(company: Company, accountId: string): Promise<boolean> {
  try {
    const report = await refreshAndWait(company, { accountIds: [accountId], timeoutMs: REFRESH_PATIENCE_MS });
    return report.accounts[0]?.transactions === "synced";
  } catch (error) {
    if (error instanceof StotinkaError && error.code === "gateway_refused") return false;
    throw error;
  }
}

/** Gives a function that names each line of one reading. Lines without an id are told apart by content, and counted. */
function namer(): (transaction: InfopayTransaction) => string {
  const seen = new Map<string, number>();
  return ({ id, direction, bookingDate, amount, currency, remittance, debtor }) => {
    if (id !== null) return id;
    const content = JSON.stringify([direction, bookingDate, amount, currency, remittance, debtor.account]);
    const print = createHash("sha256").update(content).digest("hex").slice(0, 24);
    const count = (seen.get(print) ?? 0) + 1;
    seen.set(print, count);
    return `unnamed-${print}-${count}`;
  };
}

function toLine(transaction: InfopayTransaction, id: string, today: string): StatementLine {
  const { direction, currency, debtor, remittance, endToEndId } = transaction;
  const amount = /^[A-Z]{3}$/.test(currency) ? transaction.amount : null;
  const day = transaction.bookingDate ?? transaction.valueDate ?? today;
  const references = [...new Set([remittance, endToEndId].flatMap((text) => referencesIn(text ?? "")))];
  const payer = direction === "credit" && debtor.iban !== null ? { name: debtor.name, iban: debtor.iban } : null;
  const about = { call: "read transactions", id: id.slice(0, 100), direction, amount: String(amount), currency, day };
  return {
    id,
    direction,
    amount,
    currency,
    day,
    references,
    typed: references.every(isTyped),
    payer,
    fields: { ...about, references: references.join() },
  };
}

function coverageOf({ from, now }: StatementCall, fresh: boolean, { complete, dates }: InfopayMissingDates): Coverage {
  if (!complete && dates.length === 0) return { until: from, gaps: [] };
  const gaps = dates.map((day) => ({ from: startOfDay(day), until: startOfDay(addDays(day, 1)) }));
  if (fresh) return { until: now, gaps };
  let lastFetched = dayOf(now);
  while (dates.includes(lastFetched)) lastFetched = addDays(lastFetched, -1);
  // That day is incomplete. So may the one before be, since it is unconfirmed whether today ever counts as missing.
  return { until: startOfDay(addDays(lastFetched, -1)), gaps };
}

async function read(company: Company, call: StatementCall): Promise<Coverage> {
  const accountId = await accountIdOf(company);
  const fresh = call.refresh && (await refreshed(company, accountId));
  const [from, today] = [dayOf(call.from), dayOf(call.now)];
  // Asked before the lines, so that a day which arrives in between is not taken for read.
  const missing = await readMissingDates(company, { accountId, from, to: today });
  const nameOf = namer();
  // Whether the last day of a period is included is unconfirmed.
  for await (const transaction of iterateTransactions(company, { accountId, from, to: addDays(today, 1) })) {
    await call.take(toLine(transaction, nameOf(transaction), today));
  }
  return coverageOf(call, fresh, missing);
}

export function statementOf(company: Company): Statement {
  return {
    id: `infopay:${company.iban}`,
    gapMs: company.statementGapMs,
    watchMs: WATCH_MS,
    keepPayerMs: REFUND_WITHIN_MS,
    read: (call) => read(company, call),
  };
}
