/** What a terminal obeys or reorders text by: control characters, direction marks and line separators. */
const OBEYED = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

/** One line that can only show itself. */
export function printable(text: string): string {
  return text.replace(/[\t\r\n]+/g, " ").replace(OBEYED, "\uFFFD");
}

/** The same value, exactly, with the characters escaped that `JSON.stringify` lets through. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value, null, 2).replace(OBEYED, (character: string): string =>
    character === "\n" ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
