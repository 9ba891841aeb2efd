import { z } from "zod";
import { ibanSchema } from "../../../base/iban.ts";
import { addressSchema } from "../../../base/parse.ts";
import {
  endToEndIdSchema,
  omissible,
  onlyCurrency,
  remittanceSchema,
  textSchema,
  wireAmountSchema,
} from "../request-fields.ts";

interface RequestBasics {
  /** In minor units. */
  readonly amount: number;
  /** What the payment page shows. At most 70 characters. */
  readonly description: string;
  /** What the statements show. At most 70 characters; start it with a unique token of Latin letters and digits. */
  readonly remittance: string;
  /** The link stays payable until then and cannot be withdrawn, so keep it short. */
  readonly expiresAt: Date;
  /** Your id for this attempt. At most 36 characters. Default: a new UUID. */
  readonly reference?: string | undefined;
  /** At most 35 characters. */
  readonly endToEndId?: string | undefined;
  /** Further accounts of the shop's that may be paid into. */
  readonly alternativeIbans?: readonly string[] | undefined;
  /** Where the browser goes afterwards. Its arrival proves nothing: ask for the status. */
  readonly successUrl?: string | undefined;
  readonly errorUrl?: string | undefined;
  readonly locale?: "bg" | "en" | undefined;
}

/** A SEPA transfer, also between two Bulgarian accounts. */
export interface InfopayPaymentRequest extends RequestBasics {
  /** Anything but "EUR" is refused. */
  readonly currency?: string | undefined;
  /** "INST" is instant. Default: Infopay's choice. */
  readonly serviceLevel?: "SEPA" | "INST" | undefined;
}

export interface InfopayDomesticRequest extends RequestBasics {
  /** Anything but "BGN" is refused. */
  readonly currency?: string | undefined;
  readonly serviceLevel?: "NEXT" | "URGP" | "BLNK" | undefined;
}

export interface InfopayBudgetRequest extends InfopayDomesticRequest {
  /** Whose debt to the budget is paid. */
  readonly taxPayer: { readonly name: string; readonly id: string; readonly type: "EGN" | "EIK" | "PNF" };
}

export type TransferKind = "sepa" | "domestic" | "budget";

export type CheckedRequest = RequestBasics &
  Partial<Pick<InfopayBudgetRequest, "taxPayer">> & { readonly serviceLevel?: string | undefined };

const basics = z.strictObject({
  amount: wireAmountSchema,
  description: textSchema(70),
  remittance: remittanceSchema,
  expiresAt: z.date("must be a valid Date").max(new Date("9999-12-31"), "is too far ahead"),
  reference: omissible(textSchema(36)),
  endToEndId: omissible(endToEndIdSchema),
  alternativeIbans: omissible(z.array(ibanSchema)),
  successUrl: omissible(addressSchema),
  errorUrl: omissible(addressSchema),
  locale: omissible(z.enum(["bg", "en"])),
});

const sepa = basics.extend({ currency: onlyCurrency("EUR"), serviceLevel: omissible(z.enum(["SEPA", "INST"])) });
const domestic = basics.extend({
  currency: onlyCurrency("BGN"),
  serviceLevel: omissible(z.enum(["NEXT", "URGP", "BLNK"])),
});
const budget = domestic.extend({
  taxPayer: z.strictObject({
    name: textSchema(70),
    id: z
      .string()
      .overwrite((id) => id.replace(/[\s\p{Cf}]/gu, ""))
      .regex(/^(\d{9,10}|\d{13})$/, "must have 9, 10 or 13 digits"),
    type: z.enum(["EGN", "EIK", "PNF"]),
  }),
});

export const TRANSFER_KINDS: Readonly<
  Record<TransferKind, { readonly type: string; readonly currency: string; readonly schema: z.ZodType<CheckedRequest> }>
> = {
  sepa: { type: "sepa-credit-transfers", currency: "EUR", schema: sepa },
  domestic: { type: "domestic-credit-transfers-bgn", currency: "BGN", schema: domestic },
  budget: { type: "domestic-budget-transfers-bgn", currency: "BGN", schema: budget },
};
