import { randomInt } from "node:crypto";

const FORM = /^[A-Z]{2}\d{2}[A-Z0-9]{11,30}$/;
const BULGARIAN_FORM = /^BG\d{2}[A-Z]{4}\d{6}[A-Z0-9]{8}$/;

/** The electronic form only: upper case, with no spaces. */
export function isIban(text: string): boolean {
  return (text.startsWith("BG") ? BULGARIAN_FORM : FORM).test(text) && remainder(text) === 1;
}

export function requireIban(text: string, name: string): string {
  if (!isIban(text)) throw new TypeError(`${name} must be a valid IBAN in upper case, with no spaces.`);
  return text;
}

/** The paper form, which can wrap between its groups. */
export function groupIban(iban: string): string {
  return iban.replace(/.{4}(?=.)/g, "$& ");
}

export function newIban(): string {
  const account = `SAND000110${String(randomInt(1e8)).padStart(8, "0")}`;
  return `BG${String(98 - remainder(`BG00${account}`)).padStart(2, "0")}${account}`;
}

function remainder(iban: string): number {
  const digits = (iban.slice(4) + iban.slice(0, 4)).replace(/[A-Z]/g, (letter) => String(parseInt(letter, 36)));
  return Number(BigInt(digits) % 97n);
}
