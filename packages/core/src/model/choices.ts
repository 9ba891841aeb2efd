/** A loan or a deferred payment that the shopper can apply for. Amounts are minor units. */
export interface Offer {
  /** The gateway's code for the product. */
  readonly type: string;
  readonly name: string;
  /** Months. */
  readonly term: number;
  readonly instalment: number;
  /** All that the shopper pays back. */
  readonly total: number;
  /** The annual percentage rate: 23.84 for 23.84 %. */
  readonly apr: number | null;
  /** The lender's representative example, as plain text. The law wants it beside a rate. */
  readonly example: string | null;
}

/** The gateway's frames for a card's number and code, on our page. */
export interface CardFields {
  /** The attributes of the `script` element that loads the gateway's code, `src` among them. */
  readonly script: Readonly<Record<string, string>>;
  /**
   * The source of a function that runs in the page once that code has loaded. It is given `{ numberId, cvvId, style,
   * data }`, and gives a promise of a function from `{ holder, month, year }` to a promise of the token. That one rejects
   * with a list of the wrong fields among "number", "cvv", "expiry" and "holder".
   */
  readonly setUp: string;
  /** Public values for `setUp`. */
  readonly data: Readonly<Record<string, string>>;
}

/** What a shopper is asked on our page. With nothing to ask, they go straight to the gateway. */
export interface Choices {
  /** The allowed counts above 1. Paying at once is always allowed. */
  readonly instalments?: readonly number[] | undefined;
  /** The shopper picks one. An empty list says that there is none for this amount, and starts no attempt. */
  readonly offers?: readonly Offer[] | undefined;
  readonly cardFields?: CardFields | undefined;
}

/** The shopper's agreement that the shop may charge a card by itself: for varying amounts, or a fixed one. */
export type Series = { readonly type: "variable" } | { readonly type: "fixed"; readonly frequency: number };

/** What an attempt does with a stored card. `token` is the gateway's name for the card. */
export type CardUse =
  /** Stores the card. With a `token` it is stored already, and starts a series. */
  | { readonly use: "store"; readonly series: Series | null; readonly token: string | null }
  /** The shopper is present. */
  | { readonly use: "pay"; readonly token: string }
  /** The shopper is absent. */
  | { readonly use: "charge"; readonly series: Series; readonly token: string };

/** What was chosen for an attempt, already checked against what was on offer. */
export interface Choice {
  readonly instalments?: number | undefined;
  readonly offer?: Pick<Offer, "type" | "term"> | undefined;
  /** From the card fields. It is never stored. */
  readonly cardToken?: string | undefined;
  readonly card?: CardUse | undefined;
}

/** What a gateway says of a card that it has stored. */
export interface CardFacts {
  readonly token: string;
  readonly brand: string | null;
  readonly lastDigits: string | null;
  readonly expiryMonth: number | null;
  readonly expiryYear: number | null;
}
