import { type Command, Option } from "commander";
import type { InvoiceOptions } from "../erp/invoice.ts";
import type { PayOptions } from "../erp/pay.ts";
import type { RegistrationOptions } from "../erp/registration.ts";
import type { SyncOptions } from "../erp/sync.ts";
import type { TransactionsOptions } from "../erp/transactions.ts";
import { EXIT_MEANINGS } from "../exit-codes.ts";
import { day, epilogue, type Perform, wholeNumber } from "./definition.ts";

const READING = { 3: "Infopay refused, or did not answer" };
const SENDING = { ...READING, 4: EXIT_MEANINGS[4], 5: EXIT_MEANINGS[5], 130: EXIT_MEANINGS[130] };

const TRANSFERS_FILE = `
The file is a CSV or an XLSX, with a header in English or Bulgarian:
  Name;IBAN;Amount;Reason
  Мария Петрова;BG80 BNBG 9661 1020 3456 78;1 250,00;Фактура 1042
Optional: Currency, Country, City, Street, Postal code, End-to-end ID, Service level.`;

export function defineErp(program: Command, perform: Perform): void {
  const erp = program
    .command("erp")
    .summary("read bank accounts, pay and invoice through Infopay")
    .description(
      "Your bank accounts, through Infopay's ERP API. It needs INFOPAY_ERP_BASE_URL, INFOPAY_ERP_UNIQUE_ID and INFOPAY_ERP_ACCESS_TOKEN, or an account with `erp` options.",
    )
    .addHelpText("after", epilogue(["erp accounts", "erp pay salaries.xlsx"], READING));
  const command = (name: string): Command =>
    erp.command(name).option("--account <name>", "use the ERP registration of this account");

  command("accounts")
    .description("list the bank accounts and their balances")
    .addHelpText("after", epilogue(["erp accounts --json"], READING))
    .action((options: RegistrationOptions) =>
      perform(async (session) => (await import("../erp/accounts.ts")).listAccounts(session, options)),
    );

  command("sync")
    .description("have Infopay fetch from the bank, which may allow only four a day")
    .option("--iban <iban>", "this bank account only")
    .option("--wait <seconds>", "how long to wait for it", wholeNumber(1, 3600), 60)
    .addHelpText("after", epilogue(["erp sync --wait 300"], { ...READING, 1: "It failed, or has not finished" }))
    .action((options: SyncOptions) =>
      perform(async (session) => (await import("../erp/sync.ts")).sync(session, options)),
    );

  command("transactions")
    .description("list what the bank has booked, as of the last sync")
    .option("--iban <iban>", "which bank account, if there are several")
    .option("--from <day>", "the first day (default: 30 days before the last)", day)
    .option("--to <day>", "the last day (default: today)", day)
    .addHelpText("after", epilogue(["erp transactions --from 2027-01-01 --to 2027-01-31"], READING))
    .action((options: TransactionsOptions) =>
      perform(async (session) => (await import("../erp/transactions.ts")).listTransactions(session, options)),
    );

  command("pay")
    .summary("send the transfers of a CSV or XLSX file")
    .description(
      "Sends a file of SEPA transfers in batches of 250, and prints the links at which to approve them. It shows the total and asks first. One bad row sends nothing, and no transfer is sent twice unasked.",
    )
    .argument("<file>", "the transfers")
    .option("--iban <iban>", "the bank account that pays, if there are several")
    .option("--total <amount>", "send nothing unless the transfers add up to this")
    .option("--sheet <name>", "which sheet of a workbook")
    .option("--encoding <name>", "the code page of a CSV that is not Unicode (default: windows-1251)")
    .option("--dry-run", "only read the file, and show its transfers")
    .option("-y, --yes", "do not ask")
    .option("--rest", "send only the transfers that were not sent before")
    .option(
      "--resend <batch>",
      "as --rest, with those of a batch that you know to be lost or rejected; repeatable",
      (text: string, earlier: number[] | undefined): number[] => [...(earlier ?? []), wholeNumber(1, 1e9)(text)],
    )
    .addOption(new Option("--again", "send all, also those that were sent before").conflicts(["rest", "resend"]))
    .addHelpText("after", TRANSFERS_FILE)
    .addHelpText(
      "after",
      epilogue(
        ["erp pay salaries.xlsx --dry-run", "erp pay salaries.xlsx", "erp pay suppliers.csv --total 12500.00 --yes"],
        SENDING,
      ),
    )
    .action((file: string, options: PayOptions) =>
      perform(async (session) => (await import("../erp/pay.ts")).pay(session, file, options)),
    );

  command("invoice")
    .summary("issue an invoice from a JSON file")
    .description(
      "Issues an invoice from a draft in JSON, as `buildInvoice` takes it, with amounts in minor units. It shows the totals and asks first, since an invoice cannot be undone.",
    )
    .argument("<file>", "the draft")
    .option("--dry-run", "only check the draft, and show its totals")
    .option("-y, --yes", "do not ask")
    .option("--again", "send it although this number was sent before")
    .addHelpText("after", epilogue(["erp invoice 1042.json --dry-run", "erp invoice 1042.json"], SENDING))
    .action((file: string, options: InvoiceOptions) =>
      perform(async (session) => (await import("../erp/invoice.ts")).invoice(session, file, options)),
    );
}
