import type { Command } from "commander";
import type { SandboxOptions } from "../sandbox/serve.ts";
import { epilogue, type Perform, wholeNumber } from "./definition.ts";

export function defineSandbox(program: Command, perform: Perform): void {
  program
    .command("sandbox")
    .summary("start the simulated gateways, and print settings for them")
    .description(
      "Starts the simulated gateways on 127.0.0.1, and prints settings for them in the form of a .env file. It runs until Ctrl-C. Each start makes new keys.",
    )
    .option("--port <number>", "the port (default: a free one)", wholeNumber(0, 65535))
    .option("--public-url <url>", "where your shop serves Stotinka's routes", "http://localhost:9000/stotinka")
    .option("--minutes <number>", "stop after this long", wholeNumber(1, 7 * 24 * 60), 480)
    .addHelpText("after", epilogue(["sandbox > sandbox.env", "doctor --config sandbox.env   # in another terminal"]))
    .action((options: SandboxOptions) =>
      perform(async (session) => (await import("../sandbox/serve.ts")).serve(session, options)),
    );
}
