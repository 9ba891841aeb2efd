import { type Command, InvalidArgumentError } from "commander";
import type { StatusOptions } from "../borica-status.ts";
import { epilogue, type Perform } from "./definition.ts";

/** Each with its TRTYPE, by which BORICA's documents and banks know it. */
const TYPES: readonly (readonly [StatusOptions["type"], string])[] = [
  ["sale", "1"],
  ["authorize", "12"],
  ["capture", "21"],
  ["void", "22"],
  ["refund", "24"],
];
const TYPE_LIST = TYPES.map(([name, number]) => `${name} (${number})`).join(", ");

function type(text: string): StatusOptions["type"] {
  const found = TYPES.find((names) => names.includes(text.trim().toLowerCase()));
  if (found === undefined) throw new InvalidArgumentError(`Give one of ${TYPE_LIST}.`);
  return found[0];
}

export function defineBorica(program: Command, perform: Perform): void {
  const examples = ["borica status 001042", "borica status 1042 --type refund --json"];
  program
    .command("borica")
    .description("ask BORICA directly")
    .addHelpText("after", epilogue(examples))
    .command("status")
    .summary("ask what became of an order of the last 24 hours")
    .description("Asks BORICA what became of an order of the last 24 hours. It needs no ledger, and changes none.")
    .argument("<order>", "BORICA's ORDER, of up to 6 digits")
    .option("--type <type>", `what to ask about: ${TYPE_LIST}`, type, "sale")
    .option("--account <name>", "which account, if there are several")
    .addHelpText(
      "after",
      epilogue(examples, {
        0: "Approved",
        1: "Declined, unfinished or not found",
        3: "BORICA refused the question, or did not answer",
      }),
    )
    .action((order: string, options: StatusOptions) =>
      perform(async (session) => (await import("../borica-status.ts")).boricaStatus(session, order, options)),
    );
}
