import type { Command } from "commander";
import type { DoctorOptions } from "../doctor/doctor.ts";
import { epilogue, type Perform } from "./definition.ts";

export function defineDoctor(program: Command, perform: Perform): void {
  program
    .command("doctor")
    .summary("check the settings, database, keys, clock and gateways")
    .description(
      "Checks the settings, the database, the keys and the clock, asks each gateway a question that moves no money, and prints the addresses to give the bank.",
    )
    .option("--account <name>", "check this account only")
    .option("--strict", "count a warning as a fault")
    .addHelpText(
      "after",
      epilogue(["doctor", "doctor --config sandbox.env", "doctor --account card --strict --json"], {
        0: "No fault was found",
        1: "A fault was found",
      }),
    )
    .action((options: DoctorOptions) =>
      perform(async (session) => (await import("../doctor/doctor.ts")).doctor(session, options)),
    );
}
