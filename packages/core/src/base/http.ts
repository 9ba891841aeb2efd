import { readBody } from "./body.ts";
import { StotinkaError, systemCode } from "./errors.ts";

export type Fetch = (url: string, init: RequestInit) => Promise<Response>;

export interface HttpRequest {
  /** Names the far side in errors. The address is never shown, because some gateways put a key in it. */
  readonly service: string;
  readonly url: string;
  readonly method: "GET" | "POST" | "PUT" | "DELETE";
  readonly headers: Readonly<Record<string, string>>;
  readonly body?: string | Uint8Array;
  /** For the whole exchange, the reply's body included. */
  readonly timeoutMs: number;
  readonly fetch?: Fetch | undefined;
}

export interface HttpReply {
  readonly status: number;
  readonly headers: Headers;
  readonly body: Buffer;
}

const MAX_REPLY_BYTES = 1024 * 1024;

/** The one way out to a gateway. It sends once, and gives any reply, whatever its status. */
export async function send(request: HttpRequest): Promise<HttpReply> {
  const { service, url, method, timeoutMs } = request;
  const abort = new AbortController();
  const timer = setTimeout(() => {
    abort.abort();
  }, timeoutMs);
  try {
    const response = await (request.fetch ?? fetch)(url, {
      method,
      headers: { "user-agent": "Stotinka", ...request.headers },
      body: request.body ?? null,
      // Following a redirect would hand a signed request, or credentials, to another address.
      redirect: "manual",
      signal: abort.signal,
    });
    const body = await readBody(response.body, MAX_REPLY_BYTES, abort.signal);
    if (body !== undefined) return { status: response.status, headers: response.headers, body };
  } catch (error) {
    const cause = abort.signal.aborted ? `no answer in ${timeoutMs} ms` : (systemCode(error) ?? "connection failed");
    throw new StotinkaError(
      "gateway_unreachable",
      `${service} did not answer (${cause}). It may still have acted: ask for the status before sending again.`,
    );
  } finally {
    clearTimeout(timer);
    abort.abort();
  }
  throw new StotinkaError("invalid_reply", `${service} answered with more than 1 MiB. Check the gateway's address.`);
}
