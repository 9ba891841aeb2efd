import type { Platform } from "../platform.ts";
import type { Shop } from "../shop.ts";

/** A reply, before it is written. Text is sent as HTML, and anything else as JSON. */
export interface Answer {
  status: number;
  body: unknown;
}

export const UNAUTHORIZED: Answer = { status: 401, body: { errors: "Invalid API key or access token" } };

function graphqlError(message: string, code?: string): Answer {
  return { status: 200, body: { errors: [{ message, ...(code && { extensions: { code } }) }] } };
}

/** Faults that answer in Shopify's place, so that the request has no effect. */
const ANSWERS = {
  server_error: { status: 500, body: { errors: "Internal Server Error" } },
  too_many_requests: { status: 429, body: { errors: "Too Many Requests" } },
  not_json: { status: 200, body: "<!doctype html><title>Simulation</title><p>Checking your browser…</p>" },
  unauthorized: UNAUTHORIZED,
  throttled: graphqlError("Throttled", "THROTTLED"),
  throttled_without_code: graphqlError("Throttled"),
  access_denied: graphqlError("Access denied", "ACCESS_DENIED"),
  shop_inactive: graphqlError("The shop is not active", "SHOP_INACTIVE"),
  drop_request: { status: 0, body: null },
} satisfies Record<string, Answer>;

const OTHERS = ["drop_reply", "user_error", "no_next_action"] as const;

export interface ShopifyFault {
  fault: keyof typeof ANSWERS | (typeof OTHERS)[number];
  /** A root field such as `paymentSessionResolve`, or `token` for the token endpoint. By default any GraphQL request. */
  on?: string;
  /** A domain. */
  shop?: string;
  times?: number;
  /** In place of the fault's usual HTTP status. */
  status?: number;
  /** For `user_error`. The code must be one that the mutation has. */
  message?: string;
  code?: string;
}

export function inject(platform: Platform, fault: ShopifyFault): void {
  const names = [...Object.keys(ANSWERS), ...OTHERS];
  if (!names.includes(fault.fault)) throw new TypeError(`${fault.fault} is no fault. Use one of ${names.join(", ")}.`);
  platform.faults.add({ ...fault }, fault.times);
}

/** Answers a request to `targets` by `act`, unless an outage or a fault comes first. Status 0 is no reply. */
export function underFaults(shop: Shop, targets: string[], act: (fault?: ShopifyFault) => Answer): Answer {
  const { clock, downUntil, faults } = shop.platform;
  if (clock.now().getTime() < downUntil) return { status: 503, body: { errors: "Service Unavailable" } };

  const fault = faults.take(
    ({ on, shop: domain = shop.domain }) =>
      domain === shop.domain && (on === undefined ? !targets.includes("token") : targets.includes(on)),
  );
  if (fault === undefined) return act();
  const answers: Partial<Record<ShopifyFault["fault"], Answer>> = ANSWERS;
  const { status, body } = answers[fault.fault] ?? act(fault);
  return { status: fault.fault === "drop_reply" ? 0 : (fault.status ?? status), body };
}
