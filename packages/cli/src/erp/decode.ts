import { isUtf8 } from "node:buffer";
import { StotinkaError } from "@stotinka/core";

export interface Decoded {
  readonly text: string;
  readonly encoding: string;
}

/** UTF-32 comes first, since its little-endian mark begins with UTF-16's. Without a mark, zero bytes tell. */
const OPENINGS: readonly (readonly [hex: RegExp, encoding: string])[] = [
  [/^fffe0000/, "utf-32le"],
  [/^0000feff/, "utf-32be"],
  [/^fffe/, "utf-16le"],
  [/^feff/, "utf-16be"],
];

const NOT_BULGARIAN = /[^\t\n -~А-яЁё№€„“”‘’«»–—…§°\u00A0\u00AD]|[а-я][А-Я]{4}/;

/** Other code pages, read as windows-1251, give signs that Bulgarian lacks, or Cyrillic letters inside Latin words. */
function firstDoubt(text: string): number {
  // People mix the alphabets too, so that counts only in a file without one Cyrillic word.
  const mixed = /[А-я]{4}/.test(text) ? -1 : text.search(/[A-Za-z][А-я]|[А-я][A-Za-z]/);
  return mixed >= 0 ? mixed : text.search(NOT_BULGARIAN);
}

/** Also with a few bad bytes, whose line can then be named. A code page seldom gives valid UTF-8 by chance. */
function isMostlyUtf8(bytes: Buffer): boolean {
  if (isUtf8(bytes)) return true;
  const beyondAscii = bytes.toString().replace(/[\0-~]+/g, "");
  return beyondAscii.replaceAll("\uFFFD", "").length > beyondAscii.length * 0.75;
}

function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, 4096);
  // The high byte of Latin is 0, and that of Cyrillic 4.
  const isHigh = (parity: number): boolean =>
    sample.filter((byte, index) => index % 2 === parity && (byte === 0 || byte === 4)).length > sample.length / 4;
  return isHigh(1) ? "utf-16le" : isHigh(0) ? "utf-16be" : undefined;
}

function lineAt(text: string, index: number): number {
  return text.slice(0, index).split("\n").length;
}

/** Text as it was saved, with plain line ends. `codePage` counts only for what is not Unicode. */
export async function decode(bytes: Buffer, file: string, codePage?: string): Promise<Decoded> {
  const opening = bytes.toString("hex", 0, 4);
  const unicode =
    OPENINGS.find(([mark]) => mark.test(opening))?.[1] ??
    unmarkedUtf16(bytes) ??
    (isMostlyUtf8(bytes) || opening.startsWith("efbbbf") ? "utf-8" : undefined);
  const encoding = unicode ?? codePage ?? "windows-1251";
  // Node's own decoder lacks UTF-32, and reads windows-1252 as Latin-1 in some releases.
  const { default: iconv } = await import("iconv-lite");
  if (!iconv.encodingExists(encoding)) {
    throw new StotinkaError("invalid_input", "--encoding names no known code page. Try windows-1251 or windows-1252.");
  }
  const text = iconv
    .decode(bytes, encoding)
    .replaceAll("\uFEFF", "")
    // eslint-disable-next-line no-control-regex -- DOS ends a file with Ctrl-Z
    .replace(/\u001A\s*$/, "")
    .replace(/\r{1,2}\n|\r/g, "\n");

  const refuse = (fault: string): StotinkaError => new StotinkaError("invalid_input", `${file} ${fault}`);
  if (text.includes("\0")) throw refuse("is not text. Check that it is the right file.");
  if (text.includes("\uFFFD")) {
    throw refuse(`has a damaged character on line ${lineAt(text, text.indexOf("\uFFFD"))}. Save it again as UTF-8.`);
  }
  const doubt = unicode === undefined && codePage === undefined ? firstDoubt(text) : -1;
  if (doubt >= 0) {
    throw refuse(
      `is not Unicode, and line ${lineAt(text, doubt)} does not look like Bulgarian in windows-1251. Save it as UTF-8 or, for a CSV, name its code page with --encoding: windows-1251 for Cyrillic, windows-1252 for Western letters.`,
    );
  }
  return { text, encoding };
}
