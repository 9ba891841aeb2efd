import { Hono } from "hono";
import { readBody } from "../body.ts";
import { type CallFaults, letsAct } from "../call-faults.ts";
import { Refusal } from "../refusal.ts";
import type { RequestLog, SandboxRequest } from "../request-log.ts";
import { hangUp, type Pause, type SandboxEnv } from "../server.ts";
import { type CostplusCall, type Reply, ROUTES } from "./calls.ts";
import type { CostplusFault } from "./faults.ts";
import type { Merchant } from "./orders.ts";
import type { Platform } from "./platform.ts";

/** `fields` holds the query. */
export interface CostplusRequest extends SandboxRequest {
  call: CostplusCall;
  path: string;
  body: string;
  /** What Cost+ answered, also when a fault then took the reply. Absent when the request did not get that far. */
  status?: number | undefined;
}

interface Api {
  platform: Platform;
  baseUrl: string;
  faults: CallFaults<CostplusFault>;
  log: RequestLog<CostplusRequest>;
  pause: Pause;
}

const MAX_BODY_BYTES = 1024 * 1024;

function errorReply(status: number, value: string): Reply & { readonly problem: string } {
  const type = status === 400 ? "ValidationError" : "Error";
  const error = { status, type, value, property_path: /^body\.(\S+)/.exec(value)?.[1] };
  return { status, json: { error }, problem: value };
}

function merchantOf({ merchants }: Platform, authorization: string | undefined): Merchant {
  const credentials = Buffer.from(/^Basic (\S+)$/.exec(authorization ?? "")?.[1] ?? "", "base64").toString();
  const merchant = credentials.endsWith(":") ? merchants.get(credentials.slice(0, -1)) : undefined;
  if (merchant === undefined) throw new Refusal(401, "The user must be an API key, and the password empty");
  return merchant;
}

function jsonOf(body: string, type: string | undefined): unknown {
  if (body === "") return undefined;
  if (!/^application\/json\s*(;|$)/i.test(type ?? "")) throw new Refusal(400, "Content-Type must be application/json");
  try {
    return JSON.parse(body);
  } catch {
    throw new Refusal(400, "The body is not JSON");
  }
}

function refusing(answer: () => Reply): Reply & { readonly problem?: string } {
  try {
    return answer();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return errorReply(error.status, error.message);
  }
}

function toResponse({ status, json, etag }: Reply): Response {
  const headers = etag === undefined ? undefined : { etag };
  return json === undefined ? new Response(null, { status }) : Response.json(json, { status, headers });
}

export function apiRoutes({ platform, baseUrl, faults, log, pause }: Api): Hono<SandboxEnv> {
  const routes = new Hono<SandboxEnv>();
  routes.all("/v1/*", async (context) => {
    const { pathname, searchParams: query } = new URL(context.req.url);
    const path = pathname.replace(/^.*?\/v1|\/$/g, "");
    const route = ROUTES.find((each) => each.method === context.req.method && each.path.test(path));
    if (route === undefined) return toResponse(errorReply(404, "There is no such call"));
    const body = (await readBody(context, MAX_BODY_BYTES)).toString();

    platform.catchUp();
    const fault = faults.take(route.call);
    const answer = (): Reply =>
      route.answer({
        ...{ platform, baseUrl, query, params: route.path.exec(path)?.groups ?? {} },
        merchant: merchantOf(platform, context.req.header("authorization")),
        ifMatch: context.req.header("if-match"),
        json: jsonOf(body, context.req.header("content-type")),
      });
    const reply = letsAct(fault) ? refusing(answer) : undefined;
    const seen = { call: route.call, path: pathname, fields: Object.fromEntries(query), body };
    log.add({ ...seen, at: new Date(platform.now()), status: reply?.status, problem: reply?.problem });

    if (fault?.fault === "http_error") return toResponse(errorReply(fault.status ?? 500, "An injected fault"));
    if (reply === undefined || fault?.fault === "drop_reply") return hangUp(context);
    if (fault?.delayMs !== undefined) await pause(fault.delayMs);
    return toResponse(reply);
  });
  return routes;
}
