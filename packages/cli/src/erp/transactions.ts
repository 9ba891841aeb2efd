import type { InfopayTransaction } from "@stotinka/core/infopay";
import { addDays } from "@stotinka/core/internal";
import { requireOrder, today } from "../days.ts";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import type { Session } from "../session.ts";
import { counted, table } from "../terminal/layout.ts";
import { describeAmount } from "./accounts.ts";
import { chooseBankAccount, type RegistrationOptions, withRegistration } from "./registration.ts";

export interface TransactionsOptions extends RegistrationOptions {
  readonly iban?: string;
  readonly from?: string;
  readonly to?: string;
}

const DIRECTIONS: Readonly<Record<InfopayTransaction["direction"], string>> = {
  credit: "in",
  debit: "out",
  unknown: "?",
};

function rowOf(transaction: InfopayTransaction): (string | null)[] {
  const { bookingDate, direction, debtor, creditor, remittance } = transaction;
  const party = direction === "debit" ? creditor : debtor;
  return [bookingDate, DIRECTIONS[direction], describeAmount(transaction), party.name, party.account, remittance];
}

export function listTransactions(session: Session, options: TransactionsOptions): Promise<ExitCode> {
  const { output } = session;
  const { to = today(), from = addDays(to, -30) } = options;
  requireOrder(from, to);
  return withRegistration(session, options, async ({ client }) => {
    const { id: accountId, iban } = chooseBankAccount(await client.accounts(), options.iban);
    const { complete, dates: missingDays } = await client.missingDates({ accountId, from, to });
    const transactions: InfopayTransaction[] = [];
    // Whether Infopay includes the last day is unconfirmed, so one more is asked for and left out here.
    for await (const transaction of client.transactions({ accountId, from, to: addDays(to, 1) })) {
      if ((transaction.bookingDate ?? to) > to) continue;
      if (transactions.push(transaction) % 500 === 0) output.progress(`Read ${transactions.length} transactions…`);
    }

    const rows = output.json ? [] : transactions.map(rowOf);
    output.result(
      { iban, from, to, complete, missingDays, transactions },
      rows.length === 0
        ? [`Infopay has no transactions from ${from} to ${to}.`]
        : table([["Booked", "", "Amount", "Other party", "Account", "Reason"], ...rows], [2]),
    );
    if (!complete) {
      const days =
        missingDays.length === 0
          ? "some days"
          : `${counted(missingDays.length, "day")}, the first ${missingDays[0] ?? ""}`;
      output.note(`This is incomplete: Infopay has no statement for ${days}. Run \`stotinka erp sync\`.`);
    }
    return EXIT.ok;
  });
}
