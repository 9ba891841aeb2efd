import type { Context } from "hono";
import { readBody } from "../../body.ts";
import { readForm } from "../../form.ts";
import { hangUp, type SandboxEnv } from "../../server.ts";
import type { Answer } from "../api/faults.ts";
import { answerGraphql } from "../api/graphql.ts";
import { answerToken } from "../api/token.ts";
import { parseObject } from "../../json.ts";
import type { ShopRoute } from "./shop-route.ts";

const MAX_BODY_BYTES = 256 * 1024;
const JSON_TYPE = /^application\/json\s*(;|$)/i;

export function addApiRoutes(route: ShopRoute): void {
  route("POST", "/admin/oauth/access_token", async (shop, context) => {
    const sent = (await readJson(context)) ?? Object.fromEntries(await readForm(context));
    const fields = Object.fromEntries(Object.entries(sent).map(([name, value]) => [name, String(value)]));
    return write(context, answerToken(shop, fields));
  });

  route("POST", "/payments_apps/api/:version/graphql.json", async (shop, context) => {
    const version = context.req.param("version") ?? "";
    const token = context.req.header("x-shopify-access-token") ?? "";
    return write(context, answerGraphql(shop, { version, token, json: await readJson(context) }));
  });
}

async function readJson(context: Context<SandboxEnv>): Promise<Record<string, unknown> | undefined> {
  if (!JSON_TYPE.test(context.req.header("content-type") ?? "")) return undefined;
  return parseObject((await readBody(context, MAX_BODY_BYTES)).toString("utf8"));
}

function write(context: Context<SandboxEnv>, { status, body }: Answer): Response {
  if (status === 0) return hangUp(context);
  if (typeof body !== "string") return Response.json(body, { status });
  return new Response(body, { status, headers: { "content-type": "text/html; charset=utf-8" } });
}
