import type { Charge, Operation, Payment, Review } from "@stotinka/core";

// All that the checks look at. It is plain data, and survives JSON. A `Payment` fits `LedgerPayment` and `Sighting`.

/** Money that a gateway really moved, held or released. */
export interface Movement {
  /** Whose books it is in. Pay by bank and bank transfers share "infopay". */
  readonly books: "borica" | "infopay" | "bankart" | "comfino" | "costplus";
  /** The `gatewayReference` of its attempt, or of a follow-up of that. Null for a transfer that quotes none. */
  readonly reference: string | null;
  readonly kind: Exclude<Operation["kind"], "register">;
  readonly amount: number;
  readonly currency: string;
}

export type LedgerOperation = Pick<
  Operation,
  "id" | "kind" | "state" | "amount" | "currency" | "parentId" | "key" | "gatewayReference"
>;

export interface LedgerPayment extends Pick<Payment, "id" | "reference" | "gateway" | "amount" | "currency"> {
  readonly operations: readonly LedgerOperation[];
  readonly charges: readonly Pick<Charge, "id" | "held" | "captured" | "refunded" | "chargedBack">[];
  readonly reviews: readonly Pick<Review, "code" | "operationId">[];
}

/** A charge as an order shows it. */
export interface Take {
  readonly charge: string;
  /** Leave it out where the order does not show it. */
  readonly held?: number;
  readonly captured: number;
  readonly refunded: number;
}

export interface Order {
  /** The `reference` of its payments. */
  readonly reference: string;
  readonly takes: readonly Take[];
}

/** A payment at one moment. */
export interface Sighting extends Pick<Payment, "id" | "status"> {
  readonly operations: readonly Pick<Operation, "id" | "state" | "amount">[];
}

/** Gathered when all is quiet. */
export interface Evidence {
  readonly movements: readonly Movement[];
  readonly payments: readonly LedgerPayment[];
  readonly orders: readonly Order[];
  /** For each payment, oldest first. */
  readonly history: readonly Sighting[];
  /** The amount that the merchant meant each `key` to move, however often it was sent. */
  readonly requests?: readonly { readonly key: string; readonly amount: number }[];
  /** Work that is still due or leased, in words. */
  readonly undone?: readonly string[];
  /** The ids of the operations about which the gateway had no way to tell us. */
  readonly unknowable?: readonly string[];
}

export interface Fault {
  /** The payment's `reference`, where one is known. */
  readonly reference: string | undefined;
  readonly message: string;
}
