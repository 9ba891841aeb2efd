import { basename, resolve } from "node:path";
import { StotinkaError } from "@stotinka/core";
import { formatMoney } from "@stotinka/core/internal";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { exitCodeOf, type Failure, failureOf } from "../failure.ts";
import type { Session } from "../session.ts";
import { counted, facts, table } from "../terminal/layout.ts";
import { requireConsent } from "../terminal/prompts.ts";
import { describeBalance } from "./accounts.ts";
import { identityOf, type Plan, planPayment, type RepeatOptions } from "./pay-plan.ts";
import { chooseBankAccount, type Registration, type RegistrationOptions, withRegistration } from "./registration.ts";
import { describeBatch, SentLog } from "./sent-log.ts";
import { readAmount } from "./transfers/amount.ts";
import { type FileOptions, readTransfers, totalOf, type TransfersFile } from "./transfers/read.ts";
import type { Transfer } from "./transfers/row.ts";

export interface PayOptions extends RegistrationOptions, FileOptions, RepeatOptions {
  readonly iban?: string;
  readonly total?: string;
  readonly dryRun?: boolean;
  readonly yes?: boolean;
}

interface Run extends Registration {
  readonly file: string;
  readonly debtorIban: string;
  readonly log: SentLog;
  readonly plan: Plan;
}

const BATCH_SIZE = 250;
const PREVIEW_ROWS = 10;

function describe(transfers: readonly Transfer[]): string {
  return `${counted(transfers.length, "transfer")} for ${formatMoney(totalOf(transfers), "EUR")}`;
}

function listing(transfers: readonly Transfer[]): string[] {
  const rows = transfers.map(({ line, creditor, amount, remittance }) => [
    String(line),
    creditor.name,
    creditor.iban,
    formatMoney(amount, "EUR"),
    remittance,
  ]);
  return table([["Line", "Name", "IBAN", "Amount", "Reason"], ...rows], [0, 3]);
}

function warningsOn({ transfers, ignoredColumns }: TransfersFile): string[] {
  const warnings = ignoredColumns.length === 0 ? [] : [`These columns are not sent: ${ignoredColumns.join(", ")}.`];
  const firstLines = new Map<string, number>();
  for (const transfer of transfers) {
    const identity = identityOf("", transfer);
    const first = firstLines.get(identity);
    if (first === undefined) firstLines.set(identity, transfer.line);
    else warnings.push(`Line ${transfer.line} repeats the account, amount and reason of line ${first}.`);
  }
  return warnings;
}

function requireTotal(transfers: readonly Transfer[], expected: string | undefined): void {
  if (expected === undefined) return;
  const total = readAmount(expected);
  if ("fault" in total) throw new StotinkaError("invalid_input", `--total ${total.fault}.`);
  if (total.cents === totalOf(transfers)) return;
  throw new StotinkaError(
    "invalid_input",
    `the file has ${describe(transfers)}, but --total is ${formatMoney(total.cents, "EUR")}. Nothing was sent.`,
  );
}

/** Stops at the first batch that fails. The links of those before it are out by then. */
async function sendBatches({ output }: Session, run: Run): Promise<{ batches: object[]; failure?: Failure }> {
  const { client, origin, log, debtorIban, plan } = run;
  const batches: object[] = [];
  for (let start = 0; start < plan.due.length; start += BATCH_SIZE) {
    const part = plan.due.slice(start, start + BATCH_SIZE);
    const [firstLine = 0, lastLine = 0] = [part[0]?.line, part.at(-1)?.line];
    const content = {
      summary: `lines ${firstLine} to ${lastLine} of ${basename(run.file)}, ${describe(part)}`,
      items: part.map((transfer) => identityOf(origin, transfer)),
      // All at once, so that --rest can finish a repeat that was cut short.
      repeats: start === 0 ? [...plan.repeats] : [],
    };
    output.progress(`Sending transfers ${start + 1} to ${start + part.length} of ${plan.due.length}…`);
    try {
      const { batch, id, approvalUrl } = await log.send(content, async () => {
        const transfers = part.map(({ line, ...transfer }) => transfer);
        const created = await client.createBulkPayment({ debtorIban, transfers, expectedTotal: totalOf(part) });
        return { id: created.id, approvalUrl: created.approvalUrl };
      });
      batches.push({ batch, id, approvalUrl, firstLine, lastLine, count: part.length, total: totalOf(part) });
      output.early(
        `Batch ${batch}, ${content.summary}:`,
        `  ${approvalUrl ?? `no link came; approve ${id ?? ""} in Infopay`}`,
      );
    } catch (error) {
      const failure = failureOf(error);
      const unknown = failure.code === "outcome_unknown";
      const unsent = plan.due.slice(unknown ? start + BATCH_SIZE : start);
      const details = [
        ...(unsent.length > 0 ? [`Not sent: ${describe(unsent)}, from line ${unsent[0]?.line ?? 0} on.`] : []),
        ...(unsent.length > 0 && (unknown || start > 0) ? ["To send only those, run this again with --rest."] : []),
        ...(unknown ? ["If Infopay does not have the batch, run this again with --resend and its number."] : []),
      ];
      return { batches, failure: { ...failure, details } };
    }
  }
  return { batches };
}

export async function pay(session: Session, file: string, options: PayOptions): Promise<ExitCode> {
  const { output } = session;
  const read = await readTransfers(resolve(session.cwd, file), file, options);
  const { transfers, format } = read;
  const warnings = warningsOn(read);
  requireTotal(transfers, options.total);
  if (options.dryRun === true) {
    const result = { count: transfers.length, total: totalOf(transfers), currency: "EUR", transfers };
    output.result(result, [...listing(transfers), "", `${describe(transfers)}. Nothing was sent.`]);
    output.note(`Read as ${format}.`, ...warnings);
    return EXIT.ok;
  }

  return withRegistration(session, options, async (registration) => {
    const log = new SentLog(session);
    const plan = planPayment(transfers, registration.origin, log, options);
    const { due, earlier, repeats } = plan;
    const accounts = await registration.client.accounts({ withBalances: true });
    const debtor = chooseBankAccount(
      accounts.filter(({ currency }) => (currency ?? "EUR") === "EUR"),
      options.iban,
    );
    const debtorIban = debtor.iban ?? "";

    output.note(
      ...listing(due.slice(0, PREVIEW_ROWS)),
      ...(due.length > PREVIEW_ROWS ? [`… and ${due.length - PREVIEW_ROWS} more, which --dry-run lists.`] : []),
      "",
      ...facts({
        File: `${file} (${format})`,
        Infopay: registration.origin,
        From: debtorIban,
        Available: describeBalance(debtor, "AvailableBalance"),
        "Left out": due.length < transfers.length ? `${transfers.length - due.length}, sent before` : null,
        "Sent AGAIN": repeats.length > 0 ? counted(repeats.length, "transfer") : null,
        Total: `${describe(due)}, in ${counted(Math.ceil(due.length / BATCH_SIZE), "batch", "batches")}`,
      }),
      ...earlier.map((batch) => `Earlier: ${describeBatch(batch)}`),
      ...warnings,
    );
    await requireConsent(session, `Send ${describe(due)}?`, options.yes);

    const { batches, failure } = await sendBatches(session, { ...registration, file, debtorIban, log, plan });
    output.result(
      { debtorIban, count: due.length, total: totalOf(due), currency: "EUR", batches, error: failure },
      batches.length > 0 ? ["No money moves until you open each link, and approve it at the bank."] : [],
    );
    if (failure === undefined) return EXIT.ok;
    output.failure(failure);
    return exitCodeOf(failure);
  });
}
