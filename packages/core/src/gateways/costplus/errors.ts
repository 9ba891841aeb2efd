import { z } from "zod";
import { type ErrorCode, StotinkaError, isGatewayRefusal } from "../../base/errors.ts";
import { readJson } from "../../base/json.ts";

/** The statuses that show that nothing was done. A 408, a 409 or a 5xx shows no such thing. */
const REFUSALS: ReadonlyMap<number, readonly [code: ErrorCode, cure: string]> = new Map([
  [400, ["gateway_refused", "Check the values, the order's state, and that the method is active on the website."]],
  [401, ["login_refused", "Copy apiKey again from the dashboard: Websites, the site, Integration."]],
  [403, ["gateway_refused", "Check that the order belongs to the website of this apiKey."]],
  [404, ["not_found", "Check the id and baseUrl."]],
  [405, ["gateway_refused", "Check baseUrl."]],
  [412, ["gateway_refused", "The order has changed: read it again."]],
  [422, ["gateway_refused", "Check the values and the order's state."]],
  [429, ["gateway_refused", "Wait before trying again."]],
]);

const text = z.string().optional().catch(undefined);
const bodySchema = z
  .object({
    error: z
      .object({
        status: z.int().optional().catch(undefined),
        value: text,
        message: text,
        property_path: z
          .string()
          .regex(/^[a-z_][a-z_./[\]\d]{0,80}$/)
          .optional()
          .catch(undefined),
      })
      .optional()
      .catch(undefined),
    detail: text,
    message: text,
  })
  .catch({});

export interface FailedCall {
  /** Completes "the request to …". */
  readonly purpose: string;
  /** Set if the call moves money: what to do when it is not known whether it did. */
  readonly ifUnknown?: string | undefined;
}

function explain({ purpose, ifUnknown }: FailedCall, status: number, body: string): readonly [ErrorCode, string] {
  const { error } = bodySchema.parse(readJson(body));
  // An error can come inside a 2xx, and then has a status of its own.
  const meant = status < 300 ? (error?.status ?? status) : status;
  const about = `HTTP ${meant}${error?.property_path === undefined ? "" : `, naming ${error.property_path}`}`;
  const [code, cure] = REFUSALS.get(meant) ?? [];
  if (code !== undefined) return [code, `Cost+ refused to ${purpose} (${about}). ${cure ?? ""}`];
  const failure = `Cost+ gave no usable answer to the request to ${purpose} (${about}).`;
  if (ifUnknown !== undefined) return ["outcome_unknown", `${failure} It may have been carried out. ${ifUnknown}`];
  return meant < 400
    ? ["invalid_reply", `${failure} Check baseUrl.`]
    : ["gateway_unreachable", `${failure} Try again later.`];
}

/** Cost+ answered, but not with what was asked for. */
export class CostplusError extends StotinkaError {
  override readonly name: string = "CostplusError";
  readonly status: number;
  // Private, because it can quote a customer's details, and errors get logged.
  readonly #body: string;

  constructor(call: FailedCall, status: number, body: string) {
    super(...explain(call, status, body));
    this.status = status;
    this.#body = body;
  }

  /** The reply as it came. */
  get body(): string {
    return this.#body;
  }

  /** Cost+'s own words. */
  get detail(): string | null {
    const { error, detail, message } = bodySchema.parse(readJson(this.#body));
    return error?.value ?? error?.message ?? detail ?? message ?? null;
  }
}

/** Whether an error shows that Cost+ did nothing. */
export function isCostplusRefusal(error: unknown): error is CostplusError {
  return error instanceof CostplusError && isGatewayRefusal(error);
}

/** Whether an error says that this key has no such order. */
export function isNotOurs(error: unknown): boolean {
  return error instanceof CostplusError && (error.status === 403 || error.code === "not_found");
}
