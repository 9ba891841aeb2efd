import { z } from "zod";
import { readIban } from "../../../base/iban.ts";
import { optionalText } from "../reply-fields.ts";
import { type ReportedAmount, reportedAmountSchema } from "./amounts.ts";
import { optionalDay } from "./days.ts";

interface Party {
  readonly name: string | null;
  /** As the bank wrote it. */
  readonly account: string | null;
  /** Set only if `account` is a valid IBAN. */
  readonly iban: string | null;
}

/** A booked line of a statement. Its amount is never negative: `direction` says which way it went. */
export interface InfopayTransaction extends ReportedAmount {
  /** What to tell lines apart by, within one account: `externalId`, else `transactionId`. */
  readonly id: string | null;
  readonly transactionId: string | null;
  readonly externalId: string | null;
  readonly entryReference: string | null;
  /** "credit" is money in. Never count an "unknown" as received. */
  readonly direction: "credit" | "debit" | "unknown";
  /** Days, such as "2027-01-15". */
  readonly bookingDate: string | null;
  readonly valueDate: string | null;
  /** As Infopay wrote it, perhaps with no offset. */
  readonly timestamp: string | null;
  readonly remittance: string | null;
  /** It may never be sent: do not rely on it. */
  readonly endToEndId: string | null;
  readonly debtor: Party;
  readonly creditor: Party;
  readonly purposeCode: string | null;
  readonly bankCode: string | null;
  readonly proprietaryBankCode: string | null;
}

function partyOf(name: string | null, account: string | null): Party {
  return { name, account, iban: account === null ? null : (readIban(account) ?? null) };
}

function directionOf(type: string | null, { reported }: ReportedAmount): InfopayTransaction["direction"] {
  if (type === "Debit") return "debit";
  // A debit may come with either sign, but a negative credit could be a reversal.
  return type === "Credit" && !reported.startsWith("-") ? "credit" : "unknown";
}

export const transactionSchema: z.ZodType<InfopayTransaction> = z
  .object({
    TransactionAmount: reportedAmountSchema,
    TransactionType: optionalText,
    TransactionId: optionalText,
    TransactionExternalId: optionalText,
    EntryReference: optionalText,
    BookingDate: optionalDay,
    ValueDate: optionalDay,
    TimeStamp: optionalText,
    RemittanceInformationUnstructured: optionalText,
    EndToEndIdentification: optionalText,
    DebtorName: optionalText,
    DebtorAccount: optionalText,
    CreditorName: optionalText,
    CreditorAccount: optionalText,
    PurposeCode: optionalText,
    BankTransactionCode: optionalText,
    ProprietaryBankTransactionCode: optionalText,
  })
  .transform(({ TransactionAmount: money, ...wire }) => ({
    id: wire.TransactionExternalId ?? wire.TransactionId,
    transactionId: wire.TransactionId,
    externalId: wire.TransactionExternalId,
    entryReference: wire.EntryReference,
    direction: directionOf(wire.TransactionType, money),
    amount: money.amount === null ? null : Math.abs(money.amount),
    currency: money.currency,
    reported: money.reported,
    bookingDate: wire.BookingDate,
    valueDate: wire.ValueDate,
    timestamp: wire.TimeStamp,
    remittance: wire.RemittanceInformationUnstructured,
    endToEndId: wire.EndToEndIdentification,
    debtor: partyOf(wire.DebtorName, wire.DebtorAccount),
    creditor: partyOf(wire.CreditorName, wire.CreditorAccount),
    purposeCode: wire.PurposeCode,
    bankCode: wire.BankTransactionCode,
    proprietaryBankCode: wire.ProprietaryBankTransactionCode,
  }));
