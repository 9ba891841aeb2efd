import { type Command, Option } from "commander";
import type { GenerateOptions } from "../keys/generate.ts";
import type { ImportOptions } from "../keys/import.ts";
import { epilogue, type Perform } from "./definition.ts";

const PASSPHRASE = "A passphrase comes from STOTINKA_PASSPHRASE, or from a hidden prompt.";

export function defineKeys(program: Command, perform: Perform): void {
  const keys = program
    .command("keys")
    .description("make, import and inspect keys and certificates")
    .addHelpText("after", epilogue(["keys generate", "keys import shop.p12", "keys inspect shop.cer shop.key"]));

  keys
    .command("generate")
    .summary("make a key, and the certificate request and zip for BORICA")
    .description(
      `Makes an RSA 2048 key, its certificate request and the zip for BORICA's Merchant Portal. It asks for whatever is not given, and overwrites nothing. ${PASSPHRASE}`,
    )
    .option("--terminal <id>", "the terminal ID from the bank")
    .addOption(new Option("--environment <name>", "which terminal it is").choices(["test", "production"]))
    .option("--domain <name>", "the shop's domain")
    .option("--company <name>", "the company, in Latin letters")
    .option("--city <name>", "its city, in Latin letters")
    .option("--region <name>", "its region, in Latin letters")
    .option("--email <address>", "its e-mail address")
    .option("-o, --out <folder>", "where the three files go", ".")
    .option("--no-passphrase", "leave the key unencrypted")
    .addHelpText(
      "after",
      epilogue([
        "keys generate",
        'keys generate --terminal V1800001 --environment test --domain shop.example \\\n    --company "Example Ltd" --city Sofia --region Sofia --email it@shop.example',
      ]),
    )
    .action((options: GenerateOptions) =>
      perform(async (session) => (await import("../keys/generate.ts")).generate(session, options)),
    );

  keys
    .command("import")
    .summary("unpack a PKCS#12 bundle (.p12, .pfx), old ciphers too")
    .description(
      `Unpacks a PKCS#12 bundle into NAME.key and NAME.cer, and overwrites nothing. The key keeps the bundle's passphrase. ${PASSPHRASE}`,
    )
    .argument("<file>", "the .p12 or .pfx file")
    .option("-o, --out <folder>", "where the files go", ".")
    .option("--no-passphrase", "leave the key unencrypted")
    .addHelpText("after", epilogue(["keys import shop.p12 --out keys"]))
    .action((file: string, options: ImportOptions) =>
      perform(async (session) => (await import("../keys/import.ts")).importBundle(session, file, options)),
    );

  keys
    .command("inspect")
    .summary("say what a file is, and whether it matches another")
    .description(`Says what a file holds, with its fingerprint and its expiry. It prints no secret. ${PASSPHRASE}`)
    .argument("<file>", "a key, certificate, request, PKCS#12 bundle or zip")
    .argument("[other]", "a file that should be for the same key")
    .addHelpText(
      "after",
      epilogue(["keys inspect shop.cer", "keys inspect shop.cer shop.key"], { 1: "The files are for different keys" }),
    )
    .action((file: string, other: string | undefined) =>
      perform(async (session) => (await import("../keys/inspect.ts")).inspect(session, file, other)),
    );
}
