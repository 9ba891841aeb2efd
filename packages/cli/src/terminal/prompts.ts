import type * as Clack from "@clack/prompts";
import { StotinkaError } from "@stotinka/core";
import { Cancellation } from "../failure.ts";
import type { Host } from "../session.ts";
import { printable } from "./printable.ts";

/** Gives what is wrong with an answer, if anything. */
type Check = (answer: string) => string | undefined;

export function canAsk({ stdin, stderr }: Host): boolean {
  return stdin.isTTY === true && stderr.isTTY === true;
}

async function ask<Answer extends string | boolean>(
  { stdin, stderr }: Host,
  question: string,
  prompt: (clack: typeof Clack, options: Clack.CommonOptions & { message: string }) => Promise<Answer | symbol>,
): Promise<Answer> {
  const options = { input: stdin, output: stderr, message: printable(question) };
  const answer = await prompt(await import("@clack/prompts"), options);
  if (typeof answer === "symbol") throw new Cancellation();
  return answer;
}

export function askText(host: Host, question: string, check: Check): Promise<string> {
  return ask<string>(host, question, ({ text }, options) =>
    text({ ...options, validate: (typed) => check(typed ?? "") }),
  );
}

export function askSecret(host: Host, question: string, check?: Check): Promise<string> {
  return ask<string>(host, question, ({ password }, options) =>
    password({ ...options, clearOnError: true, validate: (typed) => check?.(typed ?? "") }),
  );
}

/** Returns only if the user agrees, now or by `--yes`. */
export async function requireConsent(host: Host, question: string, yes: boolean | undefined): Promise<void> {
  if (yes === true) return;
  if (!canAsk(host)) {
    throw new StotinkaError("invalid_input", "nothing was sent, because there is no terminal to ask at. Add --yes.");
  }
  const agreed = await ask<boolean>(host, question, ({ confirm }, options) =>
    confirm({ ...options, initialValue: false }),
  );
  if (!agreed) throw new Cancellation();
}
