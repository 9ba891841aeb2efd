import { readBody } from "../base/body.ts";
import { describeError } from "../base/errors.ts";
import { readJson } from "../base/json.ts";
import { SECOND } from "../base/time.ts";
import type { Engine } from "../engine/engine.ts";
import type { Admin } from "./admin.ts";
import type { Problem } from "./browser/views.ts";
import { type OpenDesk, openDesk } from "./desk.ts";
import { Refusal, problemOf } from "./problems.ts";

const MAX_BODY_BYTES = 16 * 1024;
const BODY_PATIENCE_MS = 10 * SECOND;
const HEADERS = { "cache-control": "no-store", "x-content-type-options": "nosniff" };

function isRoute(desk: OpenDesk, name: string): name is keyof OpenDesk {
  return Object.hasOwn(desk, name);
}

/** Another site's page cannot send this media type unasked, so a login by cookie is safe from forged requests. */
async function readInput(request: Request): Promise<object> {
  if (!/^application\/json\s*(;|$)/i.test(request.headers.get("content-type") ?? "")) throw new Refusal("not_json");
  const body = await readBody(request.body, MAX_BODY_BYTES, AbortSignal.timeout(BODY_PATIENCE_MS)).catch(() => {
    // A body that is slow or cut off is the sender's fault.
    throw new Refusal("not_json");
  });
  if (body === undefined) throw new Refusal("too_large");
  const value = readJson(body);
  if (typeof value === "object" && value !== null) return value;
  throw new Refusal("not_json");
}

async function answer(desk: OpenDesk, request: Request, { pathname, searchParams }: URL): Promise<Response> {
  const route = pathname.replace(/\/$/, "").split("/").at(-1) ?? "";
  if (!isRoute(desk, route)) throw new Refusal("no_route");
  if (request.method !== (route === "act" ? "POST" : "GET")) throw new Refusal("wrong_method");
  const input = route === "act" ? await readInput(request) : Object.fromEntries(searchParams);
  if (route !== "export") return Response.json(await desk[route](input), { headers: HEADERS });
  const { name, type, body } = await desk.export(input);
  const file = { "content-type": type, "content-disposition": `attachment; filename="${name}"` };
  return new Response(body, {
    headers: { ...HEADERS, ...file, "access-control-expose-headers": "content-disposition" },
  });
}

/** Words an error for an admin, and logs one that is not theirs to cure. */
export function explain(engine: Engine, error: unknown, locale: string | undefined): Problem {
  const problem = problemOf(error, locale);
  if (problem.status >= 500) engine.logger.error("A back office request failed.", { cause: describeError(error) });
  return problem;
}

/** Never throws. The last part of the path names a method of the desk, so it can be mounted anywhere. */
export async function handle(engine: Engine, request: Request, admin: Admin | undefined): Promise<Response> {
  const url = new URL(request.url);
  const locale = url.searchParams.get("locale") ?? admin?.locale;
  try {
    if (admin === undefined) throw new Refusal("forbidden");
    const timeZone = url.searchParams.get("timeZone")?.slice(0, 64) ?? admin.timeZone;
    return await answer(openDesk(engine, { ...admin, locale, timeZone }), request, url);
  } catch (error) {
    const problem = explain(engine, error, locale);
    return Response.json({ error: problem }, { status: problem.status, headers: HEADERS });
  }
}
