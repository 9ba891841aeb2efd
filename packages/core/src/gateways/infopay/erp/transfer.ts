import { z } from "zod";
import { ibanSchema } from "../../../base/iban.ts";
import { toDecimal } from "../../../base/money.ts";
import { parse } from "../../../base/parse.ts";
import {
  countrySchema,
  endToEndIdSchema,
  omissible,
  onlyCurrency,
  remittanceSchema,
  textSchema,
  wireAmountSchema,
} from "../request-fields.ts";

export interface InfopayTransfer {
  /** In euro cents. */
  readonly amount: number;
  /** Anything but "EUR" is refused. */
  readonly currency?: string | undefined;
  readonly creditor: {
    /** At most 35 characters. */
    readonly name: string;
    readonly iban: string;
    /** Where the creditor lives. Default: the country of the IBAN. */
    readonly country?: string | undefined;
    /** At most 35 characters. Give it when it is known. */
    readonly city?: string | undefined;
    readonly street?: string | undefined;
    readonly postalCode?: string | undefined;
  };
  /** At most 70 characters. */
  readonly remittance: string;
  /** At most 35 characters. It does not prevent duplicates. */
  readonly endToEndId?: string | undefined;
  /** "INST" is instant. Default: Infopay's choice. */
  readonly serviceLevel?: "SEPA" | "INST" | undefined;
}

export const CURRENCY = "EUR";

export const transferSchema = z.strictObject({
  amount: wireAmountSchema,
  currency: onlyCurrency(CURRENCY),
  creditor: z.strictObject({
    name: textSchema(35),
    iban: ibanSchema,
    country: omissible(countrySchema),
    city: omissible(textSchema(35)),
    // Infopay's limits for these two are unknown, so they are those of ISO 20022.
    street: omissible(textSchema(70)),
    postalCode: omissible(textSchema(16)),
  }),
  remittance: remittanceSchema,
  endToEndId: omissible(endToEndIdSchema),
  serviceLevel: omissible(z.enum(["SEPA", "INST"])),
});

/** A transfer as it would be sent, or an error that names each field at fault. Sends nothing. */
export function checkTransfer(transfer: InfopayTransfer): InfopayTransfer {
  return parse(transferSchema, transfer, "invalid_input", "transfer");
}

export function wireTransfer({ creditor, ...transfer }: InfopayTransfer): object {
  return {
    CreditorName: creditor.name,
    CreditorAccount: { IBAN: creditor.iban },
    CreditorAddress: {
      Country: creditor.country ?? creditor.iban.slice(0, 2),
      City: creditor.city,
      Street: creditor.street,
      PostalCode: creditor.postalCode,
    },
    InstructedAmount: { Amount: toDecimal(transfer.amount, CURRENCY), Currency: CURRENCY },
    RemittanceInformationUnstructured: transfer.remittance,
    EndToEndIdentification: transfer.endToEndId,
    ServiceLevel: transfer.serviceLevel,
  };
}
