import { readFileSync, statSync } from "node:fs";
import { StotinkaError, systemCode } from "./errors.ts";

// Node's parser and dotenv both pass over what they cannot read, cut a secret at "#" and break "C:\new" in two.

const MAX_BYTES = 256 * 1024;

/** A blank line, a comment, or a name alone, which sets nothing. */
const NOTHING = /[^\S\n]*(?:[#;].*|(?:export[^\S\n]+)?[A-Z_][A-Z\d_]*[^\S\n]*)?(?:\n|$)/y;
const NAME = /[^\S\n]*(?:(?:export|set|SET)[^\S\n]+|\$env:)?([A-Za-z_][\w.-]*)[^\S\n]*=[^\S\n]*/y;
const END_OF_LINE = /[^\S\n]*(?:#.*)?(?:\n|$)/y;

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", '"': '"', "\\": "\\", $: "$" };

/** The ways to write a value. The first that fits counts. */
const VALUES: readonly { readonly pattern: RegExp; readonly escapes?: true }[] = [
  // A Windows path, whose backslashes are no escapes.
  { pattern: /"((?:[A-Za-z]:|\.\.?)\\(?!\\)[^"\n]*)"(?=[^\S\n]*(?:[#\n]|$))/y },
  { pattern: /"((?:[^"\\]|\\[^])*)"/y, escapes: true },
  { pattern: /'([^']*)'/y },
  { pattern: /`([^`]*)`/y },
  // Word processors curl quotes.
  { pattern: /[“„]([^“”]*)[“”]/y },
  { pattern: /‘([^’]*)’/y },
  { pattern: /((?:\s*-----BEGIN [^-]+-----(?:(?!-----)[^])*-----END [^-]+-----)+)/y },
  // Without quotes, a comment begins only after a space.
  { pattern: /(?<=\s)(?=#)()/y },
  { pattern: /(?!["'`“„‘])((?:\S+(?:[^\S\n]+[^\s#]\S*)*)?)/y },
];

function refuse(path: string, cause: string): StotinkaError {
  return new StotinkaError("invalid_config", `the settings file ${path} ${cause}.`);
}

function readBytes(path: string): Buffer {
  let cause: string;
  try {
    const stats = statSync(path);
    if (stats.isFile() && stats.size <= MAX_BYTES) return readFileSync(path);
    cause = stats.isFile() ? "larger than 256 KiB" : "not a file";
  } catch (error) {
    cause = systemCode(error) ?? "unreadable";
  }
  throw refuse(path, `cannot be read (${cause}). A relative path starts at ${process.cwd()}`);
}

function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "utf-8";
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function valueAt(text: string, at: number): { readonly value: string; readonly end: number } | undefined {
  for (const { pattern, escapes } of VALUES) {
    const raw = matchAt(pattern, text, at)?.[1];
    if (raw === undefined) continue;
    if (matchAt(END_OF_LINE, text, pattern.lastIndex) === null) return undefined;
    const value = escapes ? raw.replace(/\\(.)/g, (whole, letter: string): string => ESCAPES[letter] ?? whole) : raw;
    return { value, end: END_OF_LINE.lastIndex };
  }
  return undefined;
}

/** Reads a `.env` file. The last of two equal names counts, and `$NAME` is not expanded. Errors show no value. */
export function readEnvFile(path: string): Record<string, string> {
  const bytes = readBytes(path);
  const text = new TextDecoder(encodingOf(bytes))
    .decode(bytes)
    .replace(/[\uFEFF\u200B]/g, "")
    .replace(/\r{1,2}\n|\r/g, "\n");
  if (text.includes("\0")) throw refuse(path, "is not text in one encoding. Save it as UTF-8");

  const values = new Map<string, string>();
  let at = 0;
  const fault = (cause: string): StotinkaError =>
    refuse(path, `has a fault on line ${text.slice(0, at).split("\n").length}: ${cause}`);
  while (at < text.length) {
    if (matchAt(NOTHING, text, at) !== null) {
      at = NOTHING.lastIndex;
      continue;
    }
    const name = matchAt(NAME, text, at)?.[1];
    if (name === undefined) {
      throw fault("it is not NAME=value. Begin a comment with #, and put a value of several lines in double quotes");
    }
    const found = valueAt(text, NAME.lastIndex);
    if (found === undefined) throw fault("a quote is not closed, or text follows it. Quote the whole value");
    if (found.value.includes("\uFFFD")) throw fault("its value is in an old code page. Save the file as UTF-8");
    values.set(name, found.value);
    at = found.end;
  }
  return Object.fromEntries(values);
}
