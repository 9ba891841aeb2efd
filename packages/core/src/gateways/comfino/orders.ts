import { z } from "zod";
import { addressSchema, amountSchema, parse } from "../../base/parse.ts";
import { type ComfinoStatus, phaseOf } from "./codes.ts";
import { ComfinoError, type ComfinoFailure } from "./errors.ts";
import { type Call, type Connection, exchange } from "./exchange.ts";
import { type ComfinoOrderRequest, orderRequestSchema } from "./order-request.ts";
import { orderIdSchema } from "./request-fields.ts";
import { orderHeaders } from "./signing.ts";

export interface ComfinoApplication extends ComfinoStatus {
  readonly orderId: string;
  /** Send the shopper here. */
  readonly applicationUrl: string;
}

export type ComfinoValidation =
  | { readonly valid: true; readonly httpStatus: number; readonly trackId: string }
  | ({ readonly valid: false } & ComfinoFailure);

type Maybe<Value> = Value | null | undefined;
type AsSent = Maybe<Readonly<Record<string, unknown>>>;

/** Comfino may leave out any of the rest. */
export interface ComfinoOrder extends ComfinoStatus {
  readonly orderId: string;
  /** ISO 8601. */
  readonly createdAt?: Maybe<string>;
  readonly applicationUrl?: Maybe<string>;
  readonly notifyUrl?: Maybe<string>;
  readonly returnUrl?: Maybe<string>;
  readonly loanParameters?: Maybe<{
    readonly amount?: Maybe<number>;
    readonly maxAmount?: Maybe<number>;
    readonly term?: Maybe<number>;
    readonly type?: Maybe<string>;
    readonly allowedProductTypes?: Maybe<readonly string[]>;
  }>;
  readonly cart?: Maybe<{
    readonly totalAmount?: Maybe<number>;
    readonly deliveryCost?: Maybe<number>;
    readonly category?: Maybe<string>;
    readonly products?: Maybe<readonly AsSent[]>;
  }>;
  readonly customer?: AsSent;
}

/** Comfino may write an id of digits as a number. */
export const externalIdSchema: z.ZodType<string> = z.union([z.string().min(1), z.int().transform(String)]);
export const statusSchema: z.ZodType<string> = z.string().min(1).max(100);

const text = z.string().nullish();
const whole = z.int().nullish();
const asSent = z.record(z.string(), z.unknown()).nullish();

/** PHP writes an empty object as []. */
function group<Schema extends z.ZodType>(schema: Schema): z.ZodOptional<z.ZodType<z.output<Schema> | null>> {
  const isEmptyList = (value: unknown): boolean => Array.isArray(value) && value.length === 0;
  return z.preprocess((value) => (isEmptyList(value) ? null : value), schema.nullable()).optional();
}

const orderSchema = z.object({
  status: statusSchema,
  createdAt: text,
  applicationUrl: text,
  notifyUrl: text,
  returnUrl: text,
  loanParameters: group(
    z.object({
      amount: whole,
      maxAmount: whole,
      term: whole,
      type: text,
      allowedProductTypes: z.array(z.string()).nullish(),
    }),
  ),
  cart: group(
    z.object({ totalAmount: whole, deliveryCost: whole, category: text, products: z.array(asSent).nullish() }),
  ),
  customer: group(asSent),
});

function echoOf(orderId: string): z.ZodType<string> {
  return externalIdSchema.refine((id) => id === orderId);
}

function pathOf(orderId: string): string {
  return `/v1/orders/${encodeURIComponent(parse(orderIdSchema, orderId, "invalid_input", "orderId"))}`;
}

function signed(
  { apiKey }: Connection,
  request: ComfinoOrderRequest,
  simulation?: true,
): Pick<Call<never>, "method" | "path" | "headers" | "body"> {
  const { allowedProductsConfig, ...order } = parse(orderRequestSchema, request, "invalid_input", "order");
  const body = { ...order, simulation, allowedProductsConfig };
  return { method: "POST", path: "/v1/orders", headers: orderHeaders(order, apiKey), body };
}

export async function createOrder(connection: Connection, request: ComfinoOrderRequest): Promise<ComfinoApplication> {
  const { reply } = await exchange(connection, {
    ...signed(connection, request),
    purpose: "create an order",
    // The same id with the same bytes gives the order that exists.
    safety: "idempotent",
    reply: z.object({ status: statusSchema, externalId: echoOf(request.orderId), applicationUrl: addressSchema }),
  });
  const { status, externalId, applicationUrl } = reply;
  return { orderId: externalId, status, phase: phaseOf(status), applicationUrl };
}

export async function validateOrder(connection: Connection, request: ComfinoOrderRequest): Promise<ComfinoValidation> {
  const issues = orderRequestSchema.safeParse(request).error?.issues;
  if (issues !== undefined) {
    const fieldErrors: Record<string, string[]> = {};
    for (const { path, message } of issues.slice(0, 50))
      (fieldErrors[path.join(".") || "message"] ??= []).push(message);
    return { ...NOTHING_SENT, valid: false, kind: "validation", fieldErrors };
  }
  try {
    const call = { ...signed(connection, request, true), purpose: "validate an order" };
    const { httpStatus, trackId } = await exchange(connection, { ...call, safety: "reads", reply: null });
    return { valid: true, httpStatus, trackId };
  } catch (error) {
    if (error instanceof ComfinoError) return { valid: false, ...error.failure };
    throw error;
  }
}

const NOTHING_SENT = {
  httpStatus: null,
  trackId: "",
  url: "",
  tries: 0,
  timeoutMs: null,
  retryAfterMs: null,
  request: {},
  reply: {},
};

export async function getOrder(connection: Connection, orderId: string): Promise<ComfinoOrder> {
  const { reply } = await exchange(connection, {
    purpose: "read an order",
    method: "GET",
    path: pathOf(orderId),
    safety: "reads",
    reply: orderSchema.extend({ orderId: echoOf(orderId) }),
  });
  return { ...reply, phase: phaseOf(reply.status) };
}

/** Gives the new status, where Comfino says it. */
export async function cancelOrder(connection: Connection, orderId: string): Promise<ComfinoStatus | null> {
  const { reply } = await exchange(connection, {
    purpose: "cancel an order",
    method: "PUT",
    path: `${pathOf(orderId)}/cancel`,
    safety: "idempotent",
    reply: group(z.object({ status: statusSchema.nullish() })),
  });
  return reply?.status == null ? null : { status: reply.status, phase: phaseOf(reply.status) };
}

export async function changeAmount(connection: Connection, orderId: string, amount: number): Promise<void> {
  await exchange(connection, {
    purpose: "change an order's amount",
    method: "PUT",
    path: "/v1/orders/legalize",
    body: {
      externalId: parse(orderIdSchema, orderId, "invalid_input", "orderId"),
      loanAmount: parse(amountSchema, amount, "invalid_input", "amount"),
    },
    safety: "idempotent",
    reply: z.unknown(),
  });
}
