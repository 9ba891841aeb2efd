export type InvoiceCurrency = "EUR" | "BGN" | "USD" | "GBP" | "CHF";

export interface InfopayInvoiceLine {
  /** At most 200 characters. */
  readonly name: string;
  /** At most 500 characters. */
  readonly description?: string | undefined;
  /** Such as "pcs". At most 20 characters. */
  readonly unit: string;
  /** With up to four decimals. */
  readonly quantity: number;
  /** In minor units, after any discount. Net of VAT, unless `pricesIncludeVat` is set. */
  readonly unitPrice: number;
  /** 20 for 20 %. Required, unless the invoice has a `noVatReason`. */
  readonly vatRate?: number | undefined;
  /** The legal ground. Required with a rate of 0. */
  readonly zeroVatReason?: string | undefined;
}

type PaymentMethod =
  | { readonly type: "cash" | "card" | "other" }
  | {
      readonly type: "bankTransfer";
      /** An account's currency defaults to the invoice's. */
      readonly accounts: readonly {
        readonly bank: string;
        readonly iban: string;
        readonly currency?: string | undefined;
      }[];
      /** What the payer should write in the transfer. */
      readonly remittance?: string | undefined;
    };

export interface InfopayInvoiceDraft {
  /** Up to ten digits; leading zeros are added. By law unique and consecutive, which is the caller's to ensure. */
  readonly number: string | number;
  /** The id of a number series made in Infopay's portal. */
  readonly seriesId: string;
  /** Days, such as "2027-01-15". */
  readonly date: string;
  /** Default: `date`. */
  readonly taxEventDate?: string | undefined;
  readonly dueDate?: string | undefined;
  /** Default: "bg". */
  readonly locale?: "bg" | "en" | undefined;
  readonly currency: InvoiceCurrency;
  readonly customer: {
    /** An EIK, an EGN or a foreigner's number. A "BG" before the digits is dropped. */
    readonly taxId: string;
    /** At most 100 characters. */
    readonly name: string;
    /** At most 100 characters for the city, and 200 for the line. */
    readonly address: { readonly country: string; readonly city: string; readonly line1: string };
    /** With its country's prefix. */
    readonly vatId?: string | undefined;
    readonly email?: string | undefined;
  };
  readonly lines: readonly InfopayInvoiceLine[];
  /** Net prices are then worked out, and the total may miss the sum of the prices by cents: set `expectedTotal`. */
  readonly pricesIncludeVat?: boolean | undefined;
  /** The legal ground for an invoice without VAT. Its lines then have no rate. */
  readonly noVatReason?: string | undefined;
  /** Also shows the totals in another currency. `rate` is how much of it one unit of the invoice's is worth. */
  readonly alternativeCurrency?: { readonly currency: InvoiceCurrency; readonly rate: number } | undefined;
  /** What was charged, in minor units. An invoice that comes to another total is refused. */
  readonly expectedTotal?: number | undefined;
  readonly paymentMethod: PaymentMethod;
  /** Each at most 500 characters. */
  readonly paymentNotes?: string | undefined;
  readonly notes?: string | undefined;
  readonly newVehicleDescription?: string | undefined;
  /** At most 100 characters. */
  readonly orderId?: string | undefined;
}
