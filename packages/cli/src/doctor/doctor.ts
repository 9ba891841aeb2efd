import { findAccounts, requireAccount } from "../config/accounts.ts";
import { readVariables } from "../config/variables.ts";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import type { Session } from "../session.ts";
import { counted, indented, table } from "../terminal/layout.ts";
import { checkAccount } from "./account.ts";
import { watchClock } from "./clock.ts";
import { checkDatabase } from "./database.ts";
import type { Finding } from "./finding.ts";
import { type Address, checkAddresses, checkVariables } from "./settings.ts";

export interface DoctorOptions {
  readonly account?: string;
  readonly strict?: boolean;
}

const MARKS: Readonly<Record<Finding["state"], string>> = { ok: "ok", warning: "warning", fault: "FAULT" };

function addressLines(addresses: readonly Address[]): string[] {
  if (addresses.length === 0) return [];
  return [
    "Give the bank this return address (BACKREF):",
    ...indented(table(addresses.map(({ account, url }) => [account, url]))),
    "",
  ];
}

export async function doctor(session: Session, options: DoctorOptions): Promise<ExitCode> {
  const { output, cwd } = session;
  const variables = readVariables(session);
  const all = findAccounts(variables);
  const accounts = options.account === undefined ? all : [requireAccount(all, options.account)];
  const clock = watchClock();
  const { addresses, findings: aboutAddresses } = checkAddresses(variables, accounts);

  output.progress(`Checking the database and ${counted(accounts.length, "account")}…`);
  const checked = await Promise.all([
    checkDatabase(variables, cwd),
    ...accounts.map((account) => checkAccount(variables, account, clock.fetch)),
  ]);
  const findings = [...checkVariables(variables, all), ...aboutAddresses, ...checked.flat(), ...clock.findings()];

  const count = (wanted: Finding["state"]): number => findings.filter(({ state }) => state === wanted).length;
  const passed = count("fault") === 0 && (options.strict !== true || count("warning") === 0);
  output.result({ passed, findings, addresses }, [
    ...table(findings.map(({ state, subject, message }) => [MARKS[state], subject, message])),
    "",
    ...addressLines(addresses),
    `${counted(count("fault"), "fault")}, ${counted(count("warning"), "warning")}.`,
  ]);
  return passed ? EXIT.ok : EXIT.no;
}
