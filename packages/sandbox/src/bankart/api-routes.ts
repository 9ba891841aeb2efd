import type { Context } from "hono";
import { readBody } from "../body.ts";
import type { RequestLog, SandboxRequest } from "../request-log.ts";
import { hangUp, type Host, type SandboxEnv } from "../server.ts";
import type { BankartFault, Call, Faults } from "./faults.ts";
import type { Connector } from "./merchants.ts";
import { replyOf, statusOf } from "./messages.ts";
import { BASE, PATHS } from "./paths.ts";
import type { Processor } from "./processor.ts";
import { Refusal } from "./refusal.ts";
import { OPERATIONS, readRequest } from "./request.ts";
import { checkLogin, checkSignature, type Digest } from "./signature.ts";
import { StatusLimits } from "./status-limits.ts";

const MAX_BODY_BYTES = 1024 * 1024;

export interface BankartRequestEntry extends SandboxRequest {
  call: Call;
  /** The API key in the path. */
  merchant: string;
}

interface Admitted {
  readonly connector: Connector;
  readonly body: Buffer;
  readonly digest: Digest;
  readonly fault: BankartFault | undefined;
  readonly entry: BankartRequestEntry;
}

function refusalResponse({ status, code, message }: Refusal): Response {
  const headers: Record<string, string> = status === 429 ? { "retry-after": "60" } : {};
  return Response.json({ success: false, errorMessage: message, errorCode: code }, { status, headers });
}

function proxyError(status: number = 500): Response {
  return new Response(`<h1>Error ${status}</h1>`, { status, headers: { "content-type": "text/html" } });
}

export function addApiRoutes(
  { app, url, clock }: Host,
  processor: Processor,
  faults: Faults,
  log: RequestLog<BankartRequestEntry>,
): void {
  const limits = new StatusLimits();

  function authenticate(context: Context<SandboxEnv>, apiKey: string, body: Buffer): [Connector, Digest] {
    const header = (name: string): string | undefined => context.req.header(name);
    const connector = processor.connectors.get(apiKey);
    if (connector === undefined) throw new Refusal(401, 1000, "Invalid API key");
    checkLogin(connector, header("authorization"));
    const { method } = context.req;
    const contentType = header("content-type") ?? "";
    const uri = (context.env.incoming.url ?? "").slice(BASE.length);
    const message = { method, body, contentType, date: header("x-date") ?? header("date") ?? "", uri };
    const digest = checkSignature(connector, message, header("x-signature"));
    if (method === "POST" && !contentType.startsWith("application/json")) throw new Refusal(400, 1005, "Not JSON");
    return [connector, digest];
  }

  async function serve(
    context: Context<SandboxEnv>,
    call: Call,
    act: (admitted: Admitted) => Promise<object> | object,
  ): Promise<Response> {
    const merchant = context.req.param("apiKey") ?? "";
    const body = await readBody(context, MAX_BODY_BYTES);
    const fault = faults.take(call, merchant);
    if (fault?.fault === "drop_request") return hangUp(context);
    if (fault?.fault === "http_error" && fault.acts !== true) return proxyError(fault.status);

    const entry: BankartRequestEntry = { call, merchant, fields: {}, at: clock.now() };
    log.add(entry);
    let response: Response;
    try {
      const [connector, digest] = authenticate(context, merchant, body);
      if (fault?.fault === "rate_limit") throw new Refusal(429, 1009, "Too many requests");
      processor.expirePages();
      response = Response.json(await act({ connector, body, digest, fault, entry }));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      entry.problem = error.message;
      response = refusalResponse(error);
    }
    if (fault?.fault === "drop_reply") return hangUp(context);
    return fault?.fault === "http_error" ? proxyError(fault.status) : response;
  }

  for (const operation of OPERATIONS) {
    app.post(`${BASE}/api/v3/transaction/:apiKey/${operation}`, (context) =>
      serve(context, operation, async ({ connector, body, digest, fault, entry }) => {
        const fields = readRequest(operation, body);
        entry.fields = fields;
        const { transaction, page } = processor.accept({ connector, operation, fields, digest, fault });
        const link = `${url}${PATHS.page}/${page ?? ""}`;
        const reply = replyOf(transaction, link);
        const told = page === undefined ? processor.callBack(transaction) : undefined;
        if (fault?.fault === "callback_first") await told;
        if (page === undefined || fault?.fault !== "html") return reply;
        const { redirectType, redirectUrl, ...rest } = reply;
        return { ...rest, returnType: "HTML", htmlContent: `<a id="continue" href="${link}">Continue</a>` };
      }),
    );
  }

  for (const by of ["Uuid", "MerchantTransactionId"] as const) {
    app.get(`${BASE}/api/v3/status/:apiKey/getBy${by}/:id`, (context) =>
      serve(context, "status", ({ connector, entry }) => {
        const id = context.req.param("id");
        entry.fields = by === "Uuid" ? { uuid: id } : { merchantTransactionId: id };
        const found = by === "Uuid" ? processor.books.byUuid(connector, id) : processor.books.byId(connector, id);
        limits.admit(connector.username, found?.uuid ?? id, clock.now().getTime());
        if (found === undefined) throw new Refusal(200, 8001, "Transaction not found");
        return statusOf(found);
      }),
    );
  }
}
