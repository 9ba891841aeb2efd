import { Hono } from "hono";
import { readBody } from "../body.ts";
import { type CallFaults, letsAct } from "../call-faults.ts";
import type { RequestLog, SandboxRequest } from "../request-log.ts";
import { hangUp, type Pause, type SandboxEnv } from "../server.ts";
import type { Agenda } from "./agenda.ts";
import type { Call, Handler, Reply } from "./call.ts";
import type { InfopayFault } from "./faults.ts";
import { gatewayErrorPage } from "./pages/errors.ts";
import { CALLS, isCall, type InfopayCall } from "./paths.ts";
import { Refusal } from "../refusal.ts";

const MAX_BODY_BYTES = 2 * 1024 * 1024;

/** `fields` holds the query. */
export interface InfopayRequest extends SandboxRequest {
  call: InfopayCall;
  path: string;
  /** Under lower-case names. */
  headers: Record<string, string>;
  body: string;
  /** What Infopay answered, also when a fault then took the reply. Absent when the request did not get that far. */
  status?: number;
}

interface Api {
  handlers: Record<InfopayCall, Handler>;
  agenda: Agenda;
  faults: CallFaults<InfopayFault>;
  log: RequestLog<InfopayRequest>;
  pause: Pause;
}

export function apiRoutes({ handlers, agenda, faults, log, pause }: Api): Hono<SandboxEnv> {
  const routes = new Hono<SandboxEnv>();

  for (const name of Object.keys(CALLS).filter(isCall)) {
    const [method, path] = CALLS[name];
    routes.on(method, path, async (context) => {
      const url = new URL(context.req.url);
      const call: Call = {
        id: path.includes(":id") ? context.req.param("id") : "",
        query: url.searchParams,
        headers: context.req.raw.headers,
        body: await readBody(context, MAX_BODY_BYTES),
      };

      agenda.catchUp();
      const fault = faults.take(name);
      const reply = letsAct(fault) ? answer(handlers[name], call) : undefined;
      log.add({
        call: name,
        path: url.pathname,
        fields: Object.fromEntries(call.query),
        headers: context.req.header(),
        body: call.body.toString("utf8"),
        at: new Date(agenda.now()),
        status: reply?.status,
        problem: reply?.problem,
      });

      if (fault?.fault === "html_error") return gatewayErrorPage(fault.status ?? 504);
      if (fault?.fault === "http_error") return new Response(null, { status: fault.status ?? 500 });
      if (!reply || fault?.fault === "drop_reply") return hangUp(context);
      if (fault?.delayMs !== undefined) await pause(fault.delayMs);
      const { status, json } = reply;
      return json === undefined ? new Response(null, { status }) : Response.json(json, { status });
    });
  }
  return routes;
}

function answer(handler: Handler, call: Call): Reply {
  try {
    return handler(call);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { status: error.status, json: { message: error.message }, problem: error.message };
  }
}
