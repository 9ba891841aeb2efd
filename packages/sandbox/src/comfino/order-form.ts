import { isIP } from "node:net";
import { isObject } from "../json.ts";
import { Refusal } from "./calls.ts";
import { digest, encode, type Fields } from "./json.ts";
import type { Shop } from "./merchants.ts";
import { offersOf } from "./products.ts";

/** An order that has passed every check. */
export interface OrderForm {
  orderId: string;
  notifyUrl: string | null;
  returnUrl: string;
  amount: number;
  type: string | null;
  term: number | null;
  products: { name: string; quantity: number; price: number }[];
  fields: Fields;
}

type Rule = [holds: (value: unknown) => boolean, complaint: string];
type Errors = Record<string, string>;

function text(min: number, max: number, pattern: RegExp = /(?:)/): Rule {
  const holds = (value: unknown): boolean =>
    typeof value === "string" && value.length >= min && value.length <= max && pattern.test(value);
  return [holds, "This value is not valid."];
}

function integer(min: number, max: number = Number.MAX_SAFE_INTEGER): Rule {
  const holds = (value: unknown): boolean => Number.isInteger(value) && Number(value) >= min && Number(value) <= max;
  return [holds, "This value should be an integer in range."];
}

function optional([holds, complaint]: Rule): Rule {
  return [(value): boolean => value == null || holds(value), complaint];
}

const LIST: Rule = [(value): boolean => Array.isArray(value) && value.length > 0, "This list should not be empty."];
const URL_RULE = text(1, 255, /^https?:\/\/[!-~]+$/);
const SIGNED = integer(Number.MIN_SAFE_INTEGER);
const NIP = text(10, 10, /^\d+$/);

const RULES = {
  order: {
    orderId: text(1, 36),
    notifyUrl: optional(URL_RULE),
    returnUrl: URL_RULE,
    accountNumber: optional(text(1, 26, /^\d+$/)),
    transferTitle: optional(text(0, 140)),
    promoCode: optional(text(1, 255)),
  },
  loan: {
    amount: integer(1),
    term: optional(integer(1)),
    type: optional(text(1, 64)),
    allowedProductTypes: optional(LIST),
  },
  cart: { products: LIST, totalAmount: integer(1), deliveryCost: optional(integer(0)) },
  product: {
    name: text(1, Infinity, /^[^<>]+$/),
    quantity: integer(1),
    price: SIGNED,
    netPrice: optional(SIGNED),
    vatRate: optional(integer(0, 100)),
    vatAmount: optional(SIGNED),
  },
  customer: {
    firstName: text(2, 63),
    lastName: text(2, 63),
    email: text(3, 254, /^[^@\s]+@[^@\s]+$/),
    phoneNumber: text(9, 16, /^(\d{9}|\+(?!48)\d{9,15})$/),
    taxId: optional(NIP),
    ip: [(value): boolean => typeof value === "string" && isIP(value) !== 0, "This is not a valid IP address."],
  },
  seller: { taxId: NIP },
} satisfies Record<string, Record<string, Rule>>;

function inspect(value: unknown, rules: Record<string, Rule>, prefix: string, errors: Errors): Fields {
  const fields = isObject(value) ? value : {};
  for (const [name, [holds, complaint]] of Object.entries(rules)) {
    if (!holds(fields[name]))
      errors[prefix + name] = fields[name] == null ? "This value should not be blank." : complaint;
  }
  return fields;
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

function refuseIfAny(errors: Errors): void {
  if (Object.keys(errors).length > 0) throw new Refusal(400, errors);
}

export function readCart(value: unknown): { total: number; products: OrderForm["products"] } {
  const errors: Errors = {};
  const cart = inspect(value, RULES.cart, "cart.", errors);
  const products = listOf(cart.products)
    .map((product, index) => inspect(product, RULES.product, `cart.products[${index}].`, errors))
    .map(({ name, quantity, price }) => ({ name: String(name), quantity: Number(quantity), price: Number(price) }));
  refuseIfAny(errors);
  const total = products.reduce((sum, { quantity, price }) => sum + quantity * price, Number(cart.deliveryCost ?? 0));
  if (total !== cart.totalAmount) throw new Refusal(400, { "cart.totalAmount": "The cart does not add up." });
  return { total, products };
}

function checkSignature({ cart = null, customer = null }: Fields, headers: Headers, { apiKey }: Shop): void {
  const [cartHash, customerHash] = [digest(encode(cart)), digest(encode(customer))];
  if (headers.get("Comfino-Cart-Hash") !== cartHash) throw new Refusal(400, "Invalid cart hash.");
  if (headers.get("Comfino-Customer-Hash") !== customerHash) throw new Refusal(400, "Invalid customer hash.");
  if (headers.get("Comfino-Order-Signature") !== digest(cartHash + customerHash + apiKey)) {
    throw new Refusal(401, "Invalid order signature.");
  }
}

function checkLoan(shop: Shop, { amount, type, term, allowedProductTypes }: Fields, total: number): void {
  if (amount !== total)
    throw new Refusal(400, { "loanParameters.amount": "This value should equal the cart's total." });
  const offers = offersOf(shop, total);
  if (offers.length === 0) throw new Refusal(400, { "loanParameters.amount": "There is no offer for this amount." });
  const fitting = offers
    .filter((offer) => allowedProductTypes == null || listOf(allowedProductTypes).includes(offer.type))
    .filter((offer) => type == null || offer.type === type);
  if (fitting.length === 0) throw new Refusal(400, { "loanParameters.type": "The shop has no such product." });
  if (term != null && !fitting.some(({ loanParameters }) => loanParameters.some(({ loanTerm }) => loanTerm === term))) {
    throw new Refusal(400, { "loanParameters.term": "The product has no such term." });
  }
}

export function readOrderForm(fields: Fields, headers: Headers, shop: Shop): OrderForm {
  checkSignature(fields, headers, shop);
  const errors: Errors = {};
  const { orderId, notifyUrl, returnUrl } = inspect(fields, RULES.order, "", errors);
  const loan = inspect(fields.loanParameters, RULES.loan, "loanParameters.", errors);
  inspect(fields.customer, RULES.customer, "customer.", errors);
  if (fields.seller != null) inspect(fields.seller, RULES.seller, "seller.", errors);
  refuseIfAny(errors);
  const { total, products } = readCart(fields.cart);
  checkLoan(shop, loan, total);
  return {
    orderId: String(orderId),
    notifyUrl: typeof notifyUrl === "string" ? notifyUrl : null,
    returnUrl: String(returnUrl),
    amount: total,
    type: typeof loan.type === "string" ? loan.type : null,
    term: typeof loan.term === "number" ? loan.term : null,
    products,
    fields,
  };
}
