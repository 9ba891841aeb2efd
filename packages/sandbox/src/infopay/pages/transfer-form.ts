import type { Bank } from "../bank/bank.ts";
import type { InfopayCredit } from "../bank/credits.ts";
import { parseDecimal } from "../decimal.ts";
import { isIban } from "../iban.ts";

/** The most that a SEPA transfer carries. */
const LONGEST_TEXT = 140;

export type TransferForm = Record<"iban" | "amount" | "text", string>;

export interface Mistake {
  field: keyof TransferForm;
  message: "wrongIban" | "unknownIban" | "wrongAmount" | "wrongText";
}

export function readTransferForm(fields: URLSearchParams): TransferForm {
  return { iban: fields.get("iban") ?? "", amount: fields.get("amount") ?? "", text: fields.get("text") ?? "" };
}

/** Takes the IBAN and the amount as people type them. */
export function parseTransfer(form: TransferForm, bank: Bank): InfopayCredit | Mistake {
  const iban = form.iban.replace(/\s/g, "").toUpperCase();
  const amount = parseDecimal(form.amount.trim().replace(",", "."), 2);
  if (!isIban(iban)) return { field: "iban", message: "wrongIban" };
  if (!bank.has(iban)) return { field: "iban", message: "unknownIban" };
  if (!amount) return { field: "amount", message: "wrongAmount" };
  if (form.text.length > LONGEST_TEXT) return { field: "text", message: "wrongText" };
  return { iban, amount, text: form.text || undefined };
}
