/** All that the storefront asks of a shop's back end. Amounts are euro cents. */
export interface Platform {
  /** The ways to pay, besides the card. */
  methods?: readonly Method[];
  products(): Promise<Product[]>;
  /** Starts a payment. The `id` names the checkout from then on, and must be hard to guess. */
  checkOut(checkout: Checkout): Promise<{ id: string; payUrl: string }>;
  /** What has become of a checkout, or undefined if there is none with this id. */
  outcome(id: string): Promise<Outcome | undefined>;
}

/** Each is also the name of its account. */
export type Method = "card" | "bank" | "transfer";

export interface Product {
  id: string;
  /** Picks the drawing. */
  handle: string;
  title: string;
  description: string;
  price: number;
}

export interface Line {
  product: Product;
  quantity: number;
}

export interface Checkout {
  method: Method;
  lines: Line[];
  customer: {
    name: string;
    email: string;
    phone: string;
    address: { line1: string; city: string; postalCode: string; country: string };
  };
}

export interface Outcome {
  /** Absent until the platform has placed an order. */
  orderNumber?: string;
  customerName: string;
  lines: { product: Pick<Product, "handle" | "title" | "price">; quantity: number }[];
  /** As the payment's status route gives it, with the address where the shopper pays. */
  payment: { status: string; amount: number; needsReview: boolean; payUrl: string };
}
