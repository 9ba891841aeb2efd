/** Cyrillic capitals that cannot be told from Latin ones by eye. */
// prettier-ignore
const LOOK_ALIKES: Readonly<Record<string, string>> = {
  А: "A", В: "B", Е: "E", І: "I", Ј: "J", К: "K", М: "M", Н: "H", О: "O", Р: "P", С: "C", Ѕ: "S", Т: "T", У: "Y", Х: "X",
};

/** A code in upper case, as it was meant by someone who copied it by eye on a Cyrillic keyboard. */
export function foldLookAlikes(text: string): string {
  return text
    .normalize("NFKC")
    .toUpperCase()
    .replace(/[\u0400-\u042F]/g, (letter) => LOOK_ALIKES[letter] ?? letter);
}
