import { type Command, Option } from "commander";
import type { ExportOptions } from "../ledger/export.ts";
import type { ListOptions } from "../ledger/list.ts";
import type { ReviewsOptions } from "../ledger/reviews.ts";
import type { ShowOptions } from "../ledger/show.ts";
import { day, epilogue, type Perform, wholeNumber } from "./definition.ts";

const LEDGER = { 3: "The database did not answer, or needs `stotinka migrate`" };

function withScope(command: Command): Command {
  return command.option("--scope <name>", "only this Shopify shop or Vendure channel");
}

function withPaging(command: Command): Command {
  return command
    .option("--limit <number>", "how many to list", wholeNumber(1, 10_000), 25)
    .option("--cursor <cursor>", "go on where an earlier list ended");
}

function withFilters(command: Command): Command {
  return withScope(command)
    .option("--search <text>", "an order, a gateway's reference or an amount")
    .option("--status <status>", "paid, authorized, processing, open, refunded, voided, cancelled or expired")
    .option("--account <name>", "only this account")
    .option("--from <day>", "the first day, in Bulgarian time", day)
    .option("--to <day>", "the last day", day);
}

export function defineLedger(program: Command, perform: Perform): void {
  const payments = program
    .command("payments")
    .description("read the shop's ledger; nothing is changed")
    .addHelpText(
      "after",
      epilogue(["payments list", "payments show order-1042", "payments export -o all.xlsx"], LEDGER),
    );

  withPaging(withFilters(payments.command("list")))
    .description("list payments, newest first")
    .addHelpText(
      "after",
      epilogue(["payments list --status paid --from 2027-01-01", "payments list --search 49.90"], LEDGER),
    )
    .action((options: ListOptions) =>
      perform(async (session) => (await import("../ledger/list.ts")).listPayments(session, options)),
    );

  withScope(payments.command("show"))
    .description("show a payment, with its totals, timeline and reviews")
    .argument("<id>", "a payment's id, or the shop's reference")
    .option("--messages", "also the redacted messages to and from the gateway")
    .addHelpText(
      "after",
      epilogue(["payments show order-1042 --messages"], { ...LEDGER, 1: "There is no such payment" }),
    )
    .action((id: string, options: ShowOptions) =>
      perform(async (session) => (await import("../ledger/show.ts")).showPayment(session, id, options)),
    );

  withFilters(payments.command("export"))
    .description("export to CSV or XLSX")
    .option("-o, --out <file>", "a new file (default: standard output)")
    .addOption(new Option("--format <format>", "default: by the file's name, else csv").choices(["csv", "xlsx"]))
    .addOption(new Option("--locale <language>", "the language of the file").choices(["en", "bg"]).default("en"))
    .addHelpText("after", epilogue(["payments export --from 2027-01-01 --to 2027-01-31 --out january.xlsx"], LEDGER))
    .action((options: ExportOptions) =>
      perform(async (session) => (await import("../ledger/export.ts")).exportPayments(session, options)),
    );

  withPaging(withScope(program.command("reviews")))
    .description("list what a person must look at, and what to do")
    .option("--check", "exit with 1 if there is any, for a monitor")
    .addHelpText(
      "after",
      epilogue(["reviews", "reviews --check --json"], { ...LEDGER, 1: "With --check: a review is open" }),
    )
    .action((options: ReviewsOptions) =>
      perform(async (session) => (await import("../ledger/reviews.ts")).listReviews(session, options)),
    );

  program
    .command("migrate")
    .summary("create or update the ledger's tables")
    .description(
      "Creates or updates the ledger's tables, for a shop that runs with `migrate: false`. It is safe to repeat.",
    )
    .addHelpText("after", epilogue(["migrate"], { 3: "The database did not answer, or is of a later release" }))
    .action(() => perform(async (session) => (await import("../ledger/migrate.ts")).migrate(session)));
}
