import type { Account, Run } from "../bank/account.ts";
import { localTimestamp, midnight } from "../calendar.ts";
import { formatCents } from "../decimal.ts";
import { pathOf } from "../paths.ts";
import type { AccountCopy } from "./account-copy.ts";
import { accountHeading, balancesReply } from "./account-replies.ts";
import type { Company } from "./company.ts";
import { allowOnly, readPage, readPeriod, readWithBalance } from "./query.ts";

/** One page of booked lines, oldest first. Only that page's lines are ever built. */
export function statementReply(copy: AccountCopy, company: Company, query: URLSearchParams): object {
  allowOnly(query, ["dateFrom", "dateTo", "withBalance", "page"]);
  const page = readPage(query);
  const start = (page - 1) * company.pageSize;
  const end = start + company.pageSize;

  const booked: object[] = [];
  let passed = 0;
  for (const run of copy.statement(readPeriod(query))) {
    const from = Math.max(0, start - passed);
    const to = Math.min(run.count, end - passed);
    passed += run.count;
    if (from >= to) continue;
    const shared = sharedProperties(run, copy.account, company);
    for (let line = run.first + from; line < run.first + to; line++) {
      booked.push(Object.assign(identity(copy.account, line), shared));
    }
  }

  const next = new URLSearchParams(query);
  next.set("page", String(page + 1));
  const href = `${pathOf("erp.transactions", copy.account.id)}?${next.toString()}`;
  return {
    Account: accountHeading(copy),
    Balances: readWithBalance(query) ? balancesReply(copy) : [],
    Transactions: passed === 0 ? null : { Booked: booked, Links: passed > end ? { Next: { href } } : undefined },
  };
}

function identity(account: Account, line: number): object {
  const number = String(line).padStart(12, "0");
  return {
    TransactionId: account.id.slice(0, -12) + number,
    TransactionExternalId: `${account.id.slice(0, 8).toUpperCase()}${number}`,
    EntryReference: String(line),
  };
}

function sharedProperties(run: Run, account: Account, company: Company): object {
  const incoming = run.direction === "in";
  const own = { name: company.name, iban: account.iban };
  const [debtor, creditor] = incoming ? [run.party, own] : [own, run.party];
  const sign = !incoming && company.negativeDebits ? -1 : 1;
  return {
    BookingDate: midnight(run.day),
    ValueDate: midnight(run.day),
    TimeStamp: localTimestamp(run.at),
    TransactionType: incoming ? "Credit" : "Debit",
    TransactionAmount: { amount: formatCents(sign * run.amount), currency: run.currency },
    RemittanceInformationUnstructured: run.text,
    DebtorName: debtor.name,
    DebtorAccount: debtor.iban,
    CreditorName: creditor.name,
    CreditorAccount: creditor.iban,
  };
}
