import { failureOf } from "../failure.ts";

export interface Finding {
  /** "settings", "database", "clock", or an account's name. */
  readonly subject: string;
  readonly state: "ok" | "warning" | "fault";
  readonly message: string;
}

/** An error's message begins with its code, and then in lower case. */
export function asSentence(message: string): string {
  return message
    .replace(/^[a-z_]+: /, "")
    .replace(/^[a-z](?=[a-z]* )/, (letter: string): string => letter.toUpperCase());
}

export function faultOf(subject: string, error: unknown): Finding {
  return { subject, state: "fault", message: asSentence(failureOf(error).message) };
}
