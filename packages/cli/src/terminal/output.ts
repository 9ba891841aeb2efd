import type { Failure } from "../failure.ts";
import type { Host } from "../session.ts";
import { printable, printableJson } from "./printable.ts";

/** A log gets a line of progress this often, at most. */
const LOG_GAP_MS = 2000;

function textOf(lines: readonly string[]): string {
  return lines.map((line) => `${printable(line).trimEnd()}\n`).join("");
}

/** The one way to the screen. Results go to stdout, and all else to stderr. */
export class Output {
  readonly json: boolean;
  readonly #host: Host;
  #progressShown = false;
  #progressLoggedAt = -Infinity;

  constructor(host: Host, json: boolean) {
    this.#host = host;
    this.json = json;
  }

  /** What the command gives, in both forms. */
  result(value: object, lines: readonly string[]): void {
    this.#clearProgress();
    this.#host.stdout.write(this.json ? `${printableJson(value)}\n` : textOf(lines));
  }

  /** A part of the result that must not wait for the rest. With `--json`, it goes to stderr. */
  early(...lines: string[]): void {
    this.#clearProgress();
    this.#host[this.json ? "stderr" : "stdout"].write(textOf(lines));
  }

  note(...lines: string[]): void {
    this.#clearProgress();
    this.#host.stderr.write(textOf(lines));
  }

  failure({ code, message, details }: Failure): void {
    this.note(`${code}: ${message}`, ...details.map((detail) => `  ${detail}`));
  }

  progress(text: string): void {
    const { stderr } = this.#host;
    if (stderr.isTTY === true) {
      this.#clearProgress();
      stderr.write(printable(text).slice(0, 78));
      this.#progressShown = true;
    } else if (performance.now() - this.#progressLoggedAt >= LOG_GAP_MS) {
      this.#progressLoggedAt = performance.now();
      this.note(text);
    }
  }

  #clearProgress(): void {
    if (this.#progressShown) this.#host.stderr.write("\r\u001B[K");
    this.#progressShown = false;
  }
}
