import { z } from "zod";
import { ibanSchema } from "../../../base/iban.ts";
import { setting } from "../../../base/setting.ts";
import { DAY, HOUR, SECOND } from "../../../base/time.ts";
import { type Environment, environmentSchema } from "../../environment.ts";
import { checkoutOptionsSchema, type InfopayCheckoutClientOptions } from "../checkout/options.ts";
import { erpOptionsSchema, type InfopayErpClientOptions } from "../erp/options.ts";
import { type InfopayTransportOptions, infopayTransport } from "../options.ts";
import { idSchema, omissible, textSchema } from "../request-fields.ts";

export interface InfopayErpOptions extends Omit<InfopayErpClientOptions, keyof InfopayTransportOptions> {
  /** How often the statement is fetched from the bank. Default: six hours, as a bank may allow only four a day. */
  readonly statementGapMs?: number | undefined;
}

export interface InfopayInvoiceOptions {
  /** A number series made in Infopay's portal. Nothing else may issue invoices in it. */
  readonly seriesId: string | undefined;
  /** The number of the first invoice. Raising it later skips ahead. */
  readonly firstNumber: number;
  /** 20 for 20 %, for lines that name no rate. Required, unless there is a `noVatReason`. */
  readonly vatRate?: number | undefined;
  /** The legal ground on which the shop charges no VAT at all. */
  readonly noVatReason?: string | undefined;
  /** The legal ground for lines with a rate of 0. */
  readonly zeroVatReason?: string | undefined;
  /** Stands in for the `taxId` of a customer who gave none. Without it, such an invoice is left to a person. */
  readonly fallbackTaxId?: string | undefined;
  /** The name of the shop's bank. Default: the bank code in the IBAN. */
  readonly bank?: string | undefined;
}

export interface InfopayOptions extends InfopayCheckoutClientOptions {
  /** How long a link can be paid. It cannot be withdrawn, so keep it short. Default: 30. */
  readonly linkMinutes?: number | undefined;
  /** An ERP registration that covers `iban`. Refunds, invoices and `paidWhen: "booked"` need it. */
  readonly erp?: InfopayErpOptions | undefined;
  /** "sent" takes the word of the payer's bank, and "booked" waits for the credit on the statement. Default: "sent". */
  readonly paidWhen?: "sent" | "booked" | undefined;
  /** Issues an invoice for each paid payment. */
  readonly invoice?: InfopayInvoiceOptions | undefined;
}

export interface BankTransferOptions extends InfopayTransportOptions {
  /** There is no default. Infopay has no test host for the ERP API, so "test" needs the sandbox. */
  readonly environment: Environment;
  /** The shop's account, which is paid into. Spaces and lower case are fine. */
  readonly iban: string | undefined;
  /** The account's holder, as the bank knows it: the payer's bank compares the two. At most 70 characters. */
  readonly beneficiary: string | undefined;
  readonly bic?: string | undefined;
  /** The money must arrive within this many days after the day on which the reference was given. Default: 5. */
  readonly days?: number | undefined;
  /** An ERP registration that covers `iban`. */
  readonly erp: InfopayErpOptions;
  /** Issues an invoice for each paid payment. */
  readonly invoice?: InfopayInvoiceOptions | undefined;
}

const erpSchema = erpOptionsSchema.pick({ baseUrl: true, uniqueId: true, accessToken: true }).extend({
  statementGapMs: z
    .int()
    .min(SECOND)
    .max(DAY)
    .default(6 * HOUR),
});

const invoiceSchema = z
  .strictObject({
    seriesId: setting(idSchema),
    firstNumber: z.int().min(1).max(9_999_999_999),
    vatRate: z
      .number()
      .max(100)
      .refine((rate) => rate === 0 || rate >= 1, "must be a percentage, such as 20 for 20 %")
      .optional(),
    noVatReason: omissible(textSchema(500)),
    zeroVatReason: omissible(textSchema(500)),
    fallbackTaxId: omissible(textSchema(50)),
    bank: omissible(textSchema(100)),
  })
  .refine(
    ({ vatRate, noVatReason }) => (vatRate === undefined) !== (noVatReason === undefined),
    "needs either a vatRate or a noVatReason",
  )
  .refine(({ vatRate, zeroVatReason }) => vatRate !== 0 || zeroVatReason !== undefined, "needs a zeroVatReason");

const infopay = checkoutOptionsSchema
  .extend({
    linkMinutes: z.int().min(5).max(1440).default(30),
    erp: erpSchema.optional(),
    paidWhen: z.enum(["sent", "booked"]).default("sent"),
    invoice: invoiceSchema.optional(),
  })
  .refine(({ erp, paidWhen, invoice }) => erp !== undefined || (paidWhen === "sent" && invoice === undefined), {
    path: ["erp"],
    error: 'is not set, but `invoice` and paidWhen: "booked" need it',
  });

const bankTransfer = z.strictObject({
  environment: environmentSchema,
  iban: setting(ibanSchema),
  beneficiary: setting(textSchema(70)),
  bic: setting(
    z
      .string()
      .toUpperCase()
      .regex(/^[A-Z\d]{4}[A-Z]{2}[A-Z\d]{2}([A-Z\d]{3})?$/, "must be a BIC of 8 or 11 characters")
      .optional(),
  ).optional(),
  days: z.int().min(1).max(30).default(5),
  erp: erpSchema,
  invoice: invoiceSchema.optional(),
  ...infopayTransport,
});

export type ErpSettings = z.output<typeof erpSchema>;
export type InvoiceSettings = z.output<typeof invoiceSchema>;
export type InfopaySettings = z.output<typeof infopay>;

export const infopayOptionsSchema: typeof infopay = infopay;
export const bankTransferOptionsSchema: typeof bankTransfer = bankTransfer;
