import anyAscii from "any-ascii";

/** The streamlined system of Bulgaria's Transliteration Act, which is how names are written on cards and passports. */
// prettier-ignore
const BULGARIAN: Readonly<Record<string, string>> = {
  а: "a", б: "b", в: "v", г: "g", д: "d", е: "e", ж: "zh", з: "z", и: "i", й: "y",
  к: "k", л: "l", м: "m", н: "n", о: "o", п: "p", р: "r", с: "s", т: "t", у: "u",
  ф: "f", х: "h", ц: "ts", ч: "ch", ш: "sh", щ: "sht", ъ: "a", ь: "y", ю: "yu", я: "ya",
  ѝ: "i",
};

/** Both cases by character code, because this runs for every letter of every payment's name and address. */
const SOUNDS: ReadonlyMap<number, string> = new Map(
  Object.entries(BULGARIAN).flatMap(([letter, sound]) => [
    [letter.charCodeAt(0), sound],
    [letter.toUpperCase().charCodeAt(0), sound.charAt(0).toUpperCase() + sound.slice(1)],
  ]),
);

const PRINTABLE = /^[ -~]*$/;

/** Spelling out a pictograph would put words such as ":smile:" into a name. */
const NOT_TEXT = /[\p{Extended_Pictographic}\p{Emoji_Modifier}\p{Regional_Indicator}\p{Cc}]/gu;

function romanise(word: string): string {
  // The Act's two exceptions: the country's name, and "ия" at the end of a word.
  const spelled = /ия$/i.test(word) ? word.replace(/^(б)ъ(?=лгария$)/i, "$1у").replace(/я$/i, "а") : word;
  let latin = "";
  for (let index = 0; index < spelled.length; index++) {
    const sound = SOUNDS.get(spelled.charCodeAt(index));
    // Another language's word is left to the general tables, where щ, ъ and х have other sounds.
    if (sound === undefined) return word;
    latin += sound;
  }
  return /^[А-ЯЍ]{2,}$/.test(word) ? latin.toUpperCase() : latin;
}

/** Any text as printable ASCII on one line: Bulgarian by the official system, other scripts by their sound. */
export function toLatin(text: string): string {
  let latin = text;
  if (!PRINTABLE.test(latin)) {
    latin = latin
      .normalize("NFC")
      // Stress marks and soft hyphens would split a word.
      .replace(/[\u0300\u0301]|\u00AD/g, "")
      .replace(/[\u0400-\u052F]+/g, romanise);
  }
  if (!PRINTABLE.test(latin)) latin = anyAscii(latin.replace(NOT_TEXT, " "));
  return latin.replace(/[^!-~]+/g, " ").trim();
}
