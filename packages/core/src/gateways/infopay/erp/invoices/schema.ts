import { z } from "zod";
import { ibanSchema } from "../../../../base/iban.ts";
import { foldLookAlikes } from "../../../../base/look-alikes.ts";
import { currencySchema } from "../../../../base/parse.ts";
import { countrySchema, daySchema, idSchema, MAX_AMOUNT, omissible, textSchema } from "../../request-fields.ts";
import type { InfopayInvoiceDraft, InfopayInvoiceLine } from "./draft.ts";
import { DECIMALS } from "./totals.ts";

function decimalSchema(places: number, max: number): z.ZodNumber {
  const fits = (value: number): boolean => Number(value.toFixed(places)) === value;
  return z.number().max(max).refine(fits, `must have at most ${places} decimals`);
}

const minorUnits = z
  .int("must be a whole number of minor units, such as 4990 for 49.90")
  .min(0, "must not be negative: take a discount off the unit prices; Infopay has no credit notes")
  .max(MAX_AMOUNT);

const invoiceCurrency = currencySchema.pipe(z.enum(["EUR", "BGN", "USD", "GBP", "CHF"]));
const note = omissible(textSchema(500));

const NUMBER_RULE = "must be a number above zero with up to ten digits";
const numberSchema = z
  .union([z.string().trim(), z.int().transform(String)], NUMBER_RULE)
  .refine((digits) => /^\d{1,10}$/.test(digits) && Number(digits) > 0, NUMBER_RULE)
  .transform((digits) => digits.padStart(10, "0"));

const taxNumber = z.string().transform((text) => foldLookAlikes(text).replace(/[\s\p{Cf}]/gu, ""));

const customerSchema = z.strictObject({
  taxId: taxNumber.transform((id) => id.replace(/^BG(?=\d{9,13}$)/, "")).pipe(textSchema(50)),
  name: textSchema(100),
  address: z.strictObject({ country: countrySchema, city: textSchema(100), line1: textSchema(200) }),
  vatId: omissible(taxNumber.pipe(z.string().regex(/^[A-Z]{2}\S{2,20}$/, "must start with its country, such as BG"))),
  email: omissible(z.string().trim().pipe(z.email("must be an e-mail address"))),
});

const lineSchema = z.strictObject({
  name: textSchema(200),
  description: note,
  unit: textSchema(20),
  quantity: decimalSchema(DECIMALS.quantity, 1e9).positive(),
  unitPrice: minorUnits,
  vatRate: decimalSchema(DECIMALS.vatRate, 100)
    .refine((rate) => rate === 0 || rate >= 1, "must be a percentage, such as 20 for 20 %")
    .optional(),
  zeroVatReason: note,
});

const paymentMethodSchema = z.discriminatedUnion("type", [
  z.strictObject({ type: z.enum(["cash", "card", "other"]) }),
  z.strictObject({
    type: z.literal("bankTransfer"),
    accounts: z
      .array(z.strictObject({ bank: textSchema(100), iban: ibanSchema, currency: omissible(currencySchema) }))
      .min(1, "must not be empty"),
    remittance: note,
  }),
]);

function vatFault({ vatRate, zeroVatReason }: InfopayInvoiceLine, withVat: boolean): string | undefined {
  if (withVat && vatRate === undefined) return "needs a vatRate, unless the invoice has a noVatReason";
  if (!withVat && vatRate !== undefined) return "must have no vatRate, since the invoice has a noVatReason";
  if (vatRate === 0 && zeroVatReason === undefined) return "needs a zeroVatReason for its rate of 0";
  if (vatRate !== 0 && zeroVatReason !== undefined) return "may have a zeroVatReason only with a rate of 0";
  return undefined;
}

export const draftSchema: z.ZodType<InfopayInvoiceDraft & { number: string; totals?: unknown }> = z
  .strictObject({
    number: numberSchema,
    seriesId: idSchema,
    date: daySchema,
    taxEventDate: omissible(daySchema),
    dueDate: omissible(daySchema),
    locale: omissible(z.enum(["bg", "en"])),
    currency: invoiceCurrency,
    customer: customerSchema,
    lines: z.array(lineSchema).min(1, "must not be empty"),
    pricesIncludeVat: z.boolean().optional(),
    noVatReason: note,
    alternativeCurrency: omissible(
      z.strictObject({ currency: invoiceCurrency, rate: decimalSchema(DECIMALS.exchangeRate, 1000).positive() }),
    ),
    expectedTotal: minorUnits.optional(),
    paymentMethod: paymentMethodSchema,
    paymentNotes: note,
    notes: note,
    newVehicleDescription: note,
    orderId: omissible(textSchema(100)),
    totals: z.unknown().optional(),
  })
  .superRefine(({ lines, noVatReason, currency, alternativeCurrency }, context) => {
    for (const [index, line] of lines.entries()) {
      const message = vatFault(line, noVatReason === undefined);
      if (message !== undefined) context.addIssue({ code: "custom", path: ["lines", index], message });
    }
    if (alternativeCurrency?.currency === currency) {
      context.addIssue({ code: "custom", path: ["alternativeCurrency"], message: "must differ from the invoice's" });
    }
  });
