import { CURRENCY } from "../bank/account.ts";
import { dayOf, localTimestamp, midnight } from "../calendar.ts";
import { formatCents } from "../decimal.ts";
import { pathOf } from "../paths.ts";
import type { AccountCopy, Period } from "./account-copy.ts";
import type { Company } from "./company.ts";

export function accountReply(copy: AccountCopy, company: Company, withBalance: boolean): object {
  const { id, iban } = copy.account;
  return {
    AccountId: id,
    IBAN: iban,
    Currency: CURRENCY,
    Type: "Current",
    Name: "Разплащателна сметка",
    BIC: `${iban.slice(4, 8)}BGSF`,
    OwnerName: company.name,
    Links: { transactions: { href: pathOf("erp.transactions", id) } },
    Balances: withBalance ? balancesReply(copy) : undefined,
  };
}

export function balancesReply(copy: AccountCopy): object[] {
  const { account, succeededAt } = copy;
  const day = succeededAt === undefined ? undefined : dayOf(succeededAt);
  const runs = copy.runs();
  const balances = {
    ActualBalance: account.balance(runs),
    AvailableBalance: account.balance(runs),
    BeginDay: account.balance(runs.filter((run) => day !== undefined && run.day < day)),
  };
  return Object.entries(balances).map(([type, cents]) => ({
    BalanceAmount: { amount: formatCents(cents), currency: CURRENCY },
    BalanceType: type,
    ReferenceDate: day && midnight(day),
    BalanceLastSuccessSyncDate: timestamp(succeededAt),
  }));
}

export function syncStateReply({ account, state, attemptedAt, succeededAt }: AccountCopy): object {
  return {
    AccountId: account.id,
    IBAN: account.iban,
    BalanceCurrentState: { State: state, BalanceLastSuccessSyncDate: timestamp(succeededAt) },
    // The extra "e" is Infopay's.
    TransactioneCurrentState: {
      State: state,
      TransactionLastAttemptSyncDate: timestamp(attemptedAt),
      TransactionLastSuccessSyncDate: timestamp(succeededAt),
    },
  };
}

export function missingDatesReply(copy: AccountCopy, period: Period): object {
  const days = copy.missingDays(period);
  return {
    NotSyncedTransactionsDates: days.map(midnight),
    HasDatesNotSynced: days.length > 0,
    Account: accountHeading(copy),
  };
}

export function accountHeading({ account, succeededAt }: AccountCopy): object {
  return { IBAN: account.iban, LastUpdateDateTime: timestamp(succeededAt) };
}

function timestamp(time: number | undefined): string | undefined {
  return time === undefined ? undefined : localTimestamp(time);
}
