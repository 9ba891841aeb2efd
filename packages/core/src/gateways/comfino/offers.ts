import { z } from "zod";
import { amountSchema, parse } from "../../base/parse.ts";
import { cartSchema, type ComfinoCart } from "./cart.ts";
import { PRODUCT_TYPES } from "./codes.ts";
import { type Connection, exchange } from "./exchange.ts";
import { optional, productTypeSchema, productTypesSchema, taxIdSchema } from "./request-fields.ts";

export interface ComfinoOfferQuery {
  readonly amount: number;
  /** Months. */
  readonly term?: number | undefined;
  /** The product type that the shopper has selected. */
  readonly type?: string | undefined;
  /** Only these. */
  readonly productTypes?: readonly string[] | undefined;
  /** The NIP of the point of sale. */
  readonly taxId?: string | undefined;
}

/** An offer for one term. Amounts are minor units. */
export interface ComfinoLoanTerms {
  readonly instalmentAmount: number;
  readonly toPay: number;
  readonly loanTerm: number;
  /** The annual percentage rate as a fraction: 0.2384 for 23.84 %. */
  readonly rrso: number | null;
  readonly interest: number | null;
  readonly initialPaymentValue: number | null;
  readonly initialPaymentRate: number | null;
  readonly redemptionPaymentValue: number | null;
  readonly redemptionPaymentRate: number | null;
}

export interface ComfinoOffer extends ComfinoLoanTerms {
  readonly name: string;
  readonly type: string;
  /** False if the type is new to this client. */
  readonly known: boolean;
  /** An address or SVG source. Never write it into a page as HTML. */
  readonly icon: string | null;
  readonly creditorName: string | null;
  readonly description: string | null;
  readonly representativeExample: string | null;
  readonly remarks: string | null;
  readonly offerRate: number | null;
  readonly loanParameters: readonly ComfinoLoanTerms[];
}

const querySchema = z.strictObject({
  amount: amountSchema,
  term: optional(z.int().positive()),
  type: optional(productTypeSchema),
  productTypes: optional(productTypesSchema),
  taxId: optional(taxIdSchema),
});

const figure = z.number().nullable().default(null);
const text = z.string().nullable().default(null);

const termsSchema = z.object({
  instalmentAmount: z.int().min(0),
  toPay: z.int().min(0),
  loanTerm: z.int().min(0),
  rrso: figure,
  interest: figure,
  initialPaymentValue: figure,
  initialPaymentRate: figure,
  redemptionPaymentValue: figure,
  redemptionPaymentRate: figure,
});

const offerSchema = termsSchema
  .extend({
    name: z.string(),
    type: z.string().min(1).max(100),
    icon: text,
    creditorName: text,
    description: text,
    representativeExample: text,
    remarks: text,
    offerRate: figure,
    loanParameters: z.array(termsSchema),
  })
  .transform((offer) => ({ ...offer, known: PRODUCT_TYPES.has(offer.type) }));

export async function listOffers(
  connection: Connection,
  query: ComfinoOfferQuery,
  cart?: ComfinoCart,
): Promise<ComfinoOffer[]> {
  const { amount, term, type, productTypes, taxId } = parse(querySchema, query, "invalid_input", "query");
  const { reply } = await exchange(connection, {
    purpose: "list offers",
    method: cart === undefined ? "GET" : "POST",
    path: "/v1/financial-products",
    query: { loanAmount: amount, loanTerm: term, loanTypeSelected: type, productTypes: productTypes?.join(), taxId },
    body: cart === undefined ? undefined : parse(cartSchema, cart, "invalid_input", "cart"),
    safety: "reads",
    reply: z.array(offerSchema),
  });
  return reply;
}

export async function lowestInstalment(connection: Connection, amount: number): Promise<ComfinoLoanTerms> {
  const { reply } = await exchange(connection, {
    purpose: "find the lowest instalment",
    method: "GET",
    path: "/v1/best-possible-loan-parameters",
    query: { loanAmount: parse(amountSchema, amount, "invalid_input", "amount") },
    safety: "reads",
    reply: termsSchema,
  });
  return reply;
}
