import { z } from "zod";
import { addressSchema, parse } from "../../base/parse.ts";
import { PRODUCT_TYPES, WIDGET_TYPES } from "./codes.ts";
import { ComfinoError } from "./errors.ts";
import { type Call, type Connection, exchange } from "./exchange.ts";

/** A product type or a widget type. */
export interface ComfinoType {
  readonly code: string;
  /** For shoppers. */
  readonly name: string;
  readonly internalName: string;
  /** False if the code is new to this client. */
  readonly known: boolean;
}

/** Endpoints of the shop that Comfino may call. Payments need neither. */
export interface ComfinoShopEndpoints {
  readonly cacheInvalidateUrl?: string | undefined;
  readonly configurationUrl?: string | undefined;
}

const endpointsSchema = z.strictObject({
  cacheInvalidateUrl: addressSchema.optional(),
  configurationUrl: addressSchema.optional(),
});

/** PHP writes an empty map as []. */
function mapOf<Value>(value: z.ZodType<Value>): z.ZodType<Record<string, Value>> {
  return z.union([z.record(z.string(), value), z.tuple([]).transform(() => ({}))]);
}

function typesSchema(known: ReadonlySet<string>): z.ZodType<ComfinoType[]> {
  const names = z.union([z.tuple([z.string(), z.string()]), z.string().transform((name) => [name, name] as const)]);
  return mapOf(names).transform((types) =>
    Object.entries(types).map(([code, [internalName, name]]) => ({ code, name, internalName, known: known.has(code) })),
  );
}

async function read<Reply>(
  connection: Connection,
  reply: z.ZodType<Reply>,
  call: Pick<Call<Reply>, "purpose" | "path" | "query" | "headers">,
): Promise<Reply> {
  return (await exchange(connection, { ...call, method: "GET", safety: "reads", reply })).reply;
}

export async function isActive(connection: Connection, endpoints: ComfinoShopEndpoints = {}): Promise<boolean> {
  const { cacheInvalidateUrl, configurationUrl } = parse(endpointsSchema, endpoints, "invalid_input", "endpoints");
  return read(connection, z.boolean(), {
    purpose: "check the account",
    path: "/v1/user/is-active",
    headers: { "comfino-cache-invalidate-url": cacheInvalidateUrl, "comfino-configuration-url": configurationUrl },
  });
}

export async function productTypes(connection: Connection, list: "paywall" | "widget"): Promise<ComfinoType[]> {
  return read(connection, typesSchema(PRODUCT_TYPES), {
    purpose: "list product types",
    path: "/v1/product-types",
    query: { listType: parse(z.enum(["paywall", "widget"]), list, "invalid_input", "list") },
  });
}

export function creditors(connection: Connection): Promise<Record<string, string[]>> {
  return read(connection, mapOf(z.array(z.string())), { purpose: "list lenders", path: "/v1/creditors" });
}

export function widgetKey(connection: Connection): Promise<string> {
  return read(connection, z.string().min(1), { purpose: "read the widget key", path: "/v1/widget-key" });
}

export async function widgetTypes(connection: Connection): Promise<ComfinoType[]> {
  const at = (path: string): Promise<ComfinoType[]> =>
    read(connection, typesSchema(WIDGET_TYPES), { purpose: "list widget types", path });
  try {
    return await at("/widget/v1/widget-types");
  } catch (error) {
    // Comfino's plugins and its own client disagree on the path.
    if (error instanceof ComfinoError && error.failure.kind === "not_found") return at("/v1/widget/widget-types");
    throw error;
  }
}
