import { requireIban } from "../iban.ts";
import type { Party } from "./account.ts";

export const SHOPPER = { name: "MARIA PETROVA", iban: "DE89370400440532013000" } as const;

export interface PayerOptions {
  /** `MARIA PETROVA` by default; `null` for a bank that does not tell. */
  payerName?: string | null;
  /** `DE89370400440532013000` by default; `null` for a bank that does not tell. */
  payerIban?: string | null;
}

export function parsePayer({ payerName = SHOPPER.name, payerIban = SHOPPER.iban }: PayerOptions): Party {
  return { name: payerName ?? undefined, iban: payerIban === null ? undefined : requireIban(payerIban, "payerIban") };
}
