import anyAscii from "any-ascii";

/** The streamlined system of Bulgaria's Transliteration Act, which is how names are written on cards and passports. */
// prettier-ignore
const BULGARIAN: Readonly<Record<string, string>> = {
  а: "a", б: "b", в: "v", г: "g", д: "d", е: "e", ж: "zh", з: "z", и: "i", й: "y",
  к: "k", л: "l", м: "m", н: "n", о: "o", п: "p", р: "r", с: "s", т: "t", у: "u",
  ф: "f", х: "h", ц: "ts", ч: "ch", ш: "sh", щ: "sht", ъ: "a", ь: "y", ю: "yu", я: "ya",
  ѝ: "i",
};

const BULGARIAN_WORD = /^[а-ъьюяѝ]+$/;

/** Spelling out a pictograph would put words such as ":smile:" into a name. */
const NOT_TEXT = /[\p{Extended_Pictographic}\p{Emoji_Modifier}\p{Regional_Indicator}\p{Cc}]/gu;

function romanise(word: string): string {
  const lower = word.toLowerCase();
  // Another language's word is left to the general tables, where щ, ъ and х have other sounds.
  if (!BULGARIAN_WORD.test(lower)) return word;
  // The Act's two exceptions: the country's name, and "ия" at the end of a word.
  const spelled = lower === "българия" ? "булгариа" : lower.replace(/ия$/, "иа");
  let latin = "";
  for (let index = 0; index < spelled.length; index++) {
    const sound = BULGARIAN[spelled.charAt(index)] ?? "";
    latin += word[index] === lower[index] ? sound : sound.charAt(0).toUpperCase() + sound.slice(1);
  }
  return word.length > 1 && word === word.toUpperCase() ? latin.toUpperCase() : latin;
}

/** Any text as printable ASCII on one line: Bulgarian by the official system, other scripts by their sound. */
export function toLatin(text: string): string {
  const ascii = /^[ -~]*$/.test(text)
    ? text
    : anyAscii(
        text
          .normalize("NFC")
          .replace(NOT_TEXT, " ")
          // Stress marks and soft hyphens would split a word.
          .replace(/[\u0300\u0301]|\u00AD/g, "")
          .replace(/\p{Script=Cyrillic}+/gu, romanise),
      );
  return ascii.replace(/[^!-~]+/g, " ").trim();
}
