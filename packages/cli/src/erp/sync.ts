import { SECOND } from "@stotinka/core/internal";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import type { Session } from "../session.ts";
import { table } from "../terminal/layout.ts";
import { chooseBankAccount, type RegistrationOptions, withRegistration } from "./registration.ts";

export interface SyncOptions extends RegistrationOptions {
  readonly iban?: string;
  /** In seconds. */
  readonly wait: number;
}

const UNSYNCED =
  'After "unconfirmed" the fetch may still end. After "failed", check in Infopay that the consent for the bank has not run out.';

export function sync(session: Session, options: SyncOptions): Promise<ExitCode> {
  const { output } = session;
  return withRegistration(session, options, async ({ client }) => {
    const known = await client.accounts();
    const accountIds = options.iban === undefined ? undefined : [chooseBankAccount(known, options.iban).id];
    let seconds = 0;
    const tick = (): void => {
      output.progress(`Waiting for the bank… ${seconds++} s`);
    };
    tick();
    const ticker = setInterval(tick, SECOND);
    const report = await client.refreshAndWait({ accountIds, timeoutMs: options.wait * SECOND }).finally(() => {
      clearInterval(ticker);
    });

    const accounts = report.accounts.map((run) => ({
      iban: known.find(({ id }) => id === run.accountId)?.iban ?? null,
      ...run,
    }));
    const rows = accounts.map(({ iban, balances, transactions }) => [iban, balances, transactions]);
    output.result({ synced: report.synced, accounts }, table([["IBAN", "Balances", "Transactions"], ...rows]));
    if (!report.synced) output.note(UNSYNCED);
    return report.synced ? EXIT.ok : EXIT.no;
  });
}
