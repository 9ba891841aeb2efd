import { Command, CommanderError } from "commander";
import manifest from "../package.json" with { type: "json" };
import { defineBorica } from "./commands/borica.ts";
import { defineDoctor } from "./commands/doctor.ts";
import { defineErp } from "./commands/erp.ts";
import { epilogue, type Perform } from "./commands/definition.ts";
import { defineKeys } from "./commands/keys.ts";
import { defineLedger } from "./commands/ledger.ts";
import { defineSandbox } from "./commands/sandbox.ts";
import { EXIT, EXIT_MEANINGS, type ExitCode } from "./exit-codes.ts";
import type { Host } from "./session.ts";
import { Output } from "./terminal/output.ts";
import { printable } from "./terminal/printable.ts";

const SETTINGS = `
Settings come from the environment and from ./.env, or from --config FILE:
  DATABASE_URL=postgres://…
  STOTINKA_PUBLIC_URL=https://shop.example/stotinka
  STOTINKA_ACCOUNTS=card:borica,bank:infopay
  BORICA_ENVIRONMENT=test, BORICA_TERMINAL=…: one variable for each option
\`stotinka sandbox\` prints a whole example. No secret is taken as an argument.`;

function newProgram({ stdout, stderr }: Host): Command {
  return new Command("stotinka")
    .description("Keys, checks, the ledger and the bank accounts of a shop that uses Stotinka.")
    .version(manifest.version)
    .option("--json", "print the result as JSON")
    .option("-c, --config <file>", "read settings from this file, in place of ./.env")
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({
      writeOut: (text: string): void => void stdout.write(text),
      writeErr: (text: string): void => void stderr.write(text),
      outputError(text: string, write: (text: string) => void): void {
        // What follows the name of an unknown option may be a secret.
        const lines = text.replace(/(unknown option '[^=']+)=.*'/s, "$1'").split("\n");
        write(lines.map(printable).join("\n"));
      },
    })
    .showHelpAfterError("Add --help for the options and examples.")
    .exitOverride();
}

/** Runs one command line, and gives its exit code. The commands load their own code only when they run. */
export async function run(args: readonly string[], host: Host): Promise<ExitCode> {
  const program = newProgram(host);
  const output = new Output(host, args.includes("--json"));
  let exitCode: ExitCode = EXIT.ok;
  const perform: Perform = async (work) => {
    exitCode = await work({ ...host, output, configFile: program.opts<{ config?: string }>().config });
  };
  for (const define of [defineKeys, defineDoctor, defineBorica, defineLedger, defineErp, defineSandbox]) {
    define(program, perform);
  }
  const examples = ["keys generate", "doctor", "reviews --json", "erp pay salaries.xlsx", "sandbox > sandbox.env"];
  program.addHelpText("after", `${SETTINGS}\n${epilogue(examples, EXIT_MEANINGS)}`);

  try {
    await program.parseAsync(args, { from: "user" });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) {
      if (error.exitCode === 0) return EXIT.ok;
      output.result({ error: { code: "usage", message: "Wrong usage. Add --help.", details: [] } }, []);
      return EXIT.invalid;
    }
    const { exitCodeOf, failureOf } = await import("./failure.ts");
    const failure = failureOf(error);
    output.failure(failure);
    output.result({ error: failure }, []);
    return exitCodeOf(failure);
  }
}
