import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { StotinkaError } from "@stotinka/core";
import { MINUTE, systemCode } from "@stotinka/core/internal";
import { type Sandbox, startSandbox } from "@stotinka/sandbox";
import { ACCOUNTS } from "../config/accounts.ts";
import { DATABASE } from "../config/database.ts";
import { inCapitals, variableOf } from "../config/names.ts";
import { PUBLIC_URL, readPublicUrl } from "../config/public-url.ts";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { failureOf } from "../failure.ts";
import { openLedger } from "../ledger/open.ts";
import type { Session } from "../session.ts";
import { counted } from "../terminal/layout.ts";
import { type Merchant, registerMerchants } from "./merchants.ts";

export interface SandboxOptions {
  readonly port?: number;
  readonly publicUrl: string;
  readonly minutes: number;
}

interface Group {
  readonly comment: string;
  readonly variables: Readonly<Record<string, string>>;
}

function groupOf({ form, options }: Merchant): Group {
  const variables = Object.entries(options).map(([option, value]): [string, string] => [
    variableOf(inCapitals(form.gateway), option),
    // Every reader of .env files keeps one line of Base64 whole, which is not so of PEM.
    value.includes("\n") ? Buffer.from(value).toString("base64") : value,
  ]);
  return { comment: form.title.en, variables: Object.fromEntries(variables) };
}

function linesOf({ comment, variables }: Group): string[] {
  const quoted = (value: string): string => (/^[\w+/=:,.-]+$/.test(value) ? value : `'${value}'`);
  return [`# ${comment}`, ...Object.entries(variables).map(([name, value]) => `${name}=${quoted(value)}`), ""];
}

async function emptyLedger({ output }: Session, folder: string): Promise<Group[]> {
  const file = join(folder, "ledger.db");
  const url = `sqlite:${file}`;
  try {
    await (await openLedger({ url, file, name: file }, true)).close();
  } catch (error) {
    output.note(`The sandbox has no ledger of its own: ${failureOf(error).message}`);
    return [];
  }
  const comment = "An empty ledger that ends with the sandbox. Remove this line to read your shop's, by DATABASE_URL.";
  return [{ comment, variables: { [DATABASE]: url } }];
}

function start(port: number | undefined): Promise<Sandbox> {
  return startSandbox({ port }).catch((error: unknown) => {
    const code = systemCode(error);
    if (code !== "EADDRINUSE" && code !== "EACCES") throw error;
    throw new StotinkaError(
      "invalid_input",
      `port ${port ?? 0} is taken, or not allowed. Choose another, or leave --port out.`,
    );
  });
}

function untilStopped({ onInterrupt }: Session, minutes: number): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, minutes * MINUTE);
    onInterrupt(() => {
      clearTimeout(timer);
      resolve();
    });
  });
}

export async function serve(session: Session, options: SandboxOptions): Promise<ExitCode> {
  const { output } = session;
  const publicUrl = readPublicUrl(options.publicUrl, "--public-url");
  const folder = mkdtempSync(join(tmpdir(), "stotinka-sandbox-"));
  let sandbox: Sandbox | undefined;
  try {
    sandbox = await start(options.port);
    const merchants = await registerMerchants(sandbox, publicUrl);
    const accounts = merchants.map(({ account, form }) => `${account}:${form.gateway}`).join(",");
    const groups: Group[] = [
      {
        comment: `Settings for the sandbox at ${sandbox.url}. They end with it.`,
        variables: { [PUBLIC_URL]: publicUrl, [ACCOUNTS]: accounts },
      },
      ...(await emptyLedger(session, folder)),
      ...merchants.map(groupOf),
    ];
    const stopped = untilStopped(session, options.minutes);
    const variables = Object.fromEntries(groups.flatMap((group) => Object.entries(group.variables)));
    output.result({ url: sandbox.url, variables }, groups.flatMap(linesOf).slice(0, -1));
    output.note(`The sandbox runs at ${sandbox.url} until Ctrl-C, or for ${counted(options.minutes, "minute")}.`);
    await stopped;
    return EXIT.ok;
  } finally {
    await sandbox?.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
