import { formatMoney } from "@stotinka/core/internal";
import type { InfopayAccount, InfopayBalance } from "@stotinka/core/infopay";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import type { Session } from "../session.ts";
import { table } from "../terminal/layout.ts";
import { type RegistrationOptions, withRegistration } from "./registration.ts";

/** A figure that is no whole number of cents is shown as the bank gave it. */
export function describeAmount({
  amount,
  currency,
  reported,
}: Pick<InfopayBalance, "amount" | "currency" | "reported">): string {
  return amount === null ? `${reported} ${currency}` : formatMoney(amount, currency);
}

export function describeBalance({ balances }: InfopayAccount, type: string): string | undefined {
  const balance = balances.find((each) => each.type === type);
  return balance && describeAmount(balance);
}

export async function listAccounts(session: Session, options: RegistrationOptions): Promise<ExitCode> {
  const accounts = await withRegistration(session, options, ({ client }) => client.accounts({ withBalances: true }));
  const rows = accounts.map((account) => [
    account.iban,
    account.currency,
    describeBalance(account, "ActualBalance"),
    describeBalance(account, "AvailableBalance"),
    account.name ?? account.ownerName,
  ]);
  const lines = table([["IBAN", "Currency", "Balance", "Available", "Name"], ...rows], [2, 3]);
  session.output.result({ accounts }, rows.length === 0 ? ["The registration has no bank account."] : lines);
  return EXIT.ok;
}
