/** Control characters and halves of characters become spaces: PostgreSQL cannot store them all. */
export function withoutControls(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}]+/gu, " ");
}

/** Text for a bank's field: one line, with single spaces and nothing invisible. */
export function oneLine(text: string): string {
  return text
    .replace(/[\p{Cf}\p{Cs}]/gu, "")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .normalize("NFC")
    .trim();
}

/** Cuts between characters, to a `length` as JavaScript counts it. */
export function clip(text: string, length: number): string {
  return text.length <= length ? text : text.slice(0, length).replace(/\p{Cs}$/u, "");
}

/** Cuts to a count of characters, however long each is. */
export function firstCharacters(text: string, count: number): string {
  return Array.from(text).slice(0, count).join("");
}
