import { Hono } from "hono";
import { readBody } from "../body.ts";
import { type CallFaults, letsAct } from "../call-faults.ts";
import type { RequestLog, SandboxRequest } from "../request-log.ts";
import { hangUp, type Host, type SandboxEnv } from "../server.ts";
import type { Applications } from "./applications.ts";
import { CALLS, isCall, Refusal, type ComfinoCall } from "./calls.ts";
import type { ComfinoFault } from "./faults.ts";
import { HANDLERS, type Call, type Reply } from "./handlers.ts";
import { encode } from "./json.ts";
import type { Shops } from "./merchants.ts";

const MAX_BODY_BYTES = 2 * 1024 * 1024;

/** `fields` holds the query. */
export interface ComfinoRequest extends SandboxRequest {
  call: ComfinoCall;
  path: string;
  /** Under lower-case names. */
  headers: Record<string, string>;
  body: string;
  /** What Comfino answered, also when a fault then took the reply. Absent when the request did not get that far. */
  status?: number;
}

interface Api extends Pick<Host, "clock" | "pause"> {
  shops: Shops;
  applications: Applications;
  faults: CallFaults<ComfinoFault>;
  log: RequestLog<ComfinoRequest>;
}

function answer(name: ComfinoCall, shops: Shops, call: Omit<Call, "shop">): Reply & { problem?: string } {
  const { headers } = call;
  try {
    const shop = shops.withKey(headers.get("Api-Key"));
    if (shop === undefined) throw new Refusal(401, "Unauthorized");
    if (!/^application\/json\b/.test(headers.get("Content-Type") ?? "")) {
      throw new Refusal(415, "Content-Type must be application/json.");
    }
    if ((headers.get("Api-Currency") ?? "PLN") !== shop.currency) throw new Refusal(400, "Unsupported currency.");
    return HANDLERS[name]({ ...call, shop });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { status: error.status, json: error.json, problem: error.message };
  }
}

export function apiRoutes({ shops, applications, faults, log, clock, pause }: Api): Hono<SandboxEnv> {
  const routes = new Hono<SandboxEnv>();
  for (const name of Object.keys(CALLS).filter(isCall)) {
    const [method, route] = CALLS[name];
    routes.on(method, route, async (context) => {
      const { pathname: path, searchParams: query } = new URL(context.req.url);
      const { headers } = context.req.raw;
      const id = route.includes(":id") ? context.req.param("id") : "";
      const body = (await readBody(context, MAX_BODY_BYTES)).toString("utf8");

      const fault = faults.take(name);
      const reply = letsAct(fault) ? answer(name, shops, { applications, id, query, headers, body }) : undefined;
      const request = { path, fields: Object.fromEntries(query), headers: context.req.header(), body };
      log.add({ call: name, ...request, at: clock.now(), status: reply?.status, problem: reply?.problem });

      if (fault?.fault === "http_error") {
        const { status = 503, retryAfter } = fault;
        return new Response(null, { status, headers: retryAfter === undefined ? {} : { "retry-after": retryAfter } });
      }
      if (reply === undefined || fault?.fault === "drop_reply") return hangUp(context);
      if (fault?.delayMs !== undefined) await pause(fault.delayMs);
      return new Response(reply.json === undefined ? null : encode(reply.json), {
        status: reply.status,
        headers: { "content-type": "application/json" },
      });
    });
  }
  return routes;
}
