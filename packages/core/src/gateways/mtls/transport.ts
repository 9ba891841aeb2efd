import type { ClientRequest, IncomingMessage } from "node:http";
import { Agent, request } from "node:https";
import type { Fetch } from "../../base/http.ts";
import type { Logger } from "../../base/logger.ts";
import { secureContextOf } from "./credentials.ts";
import { distinctHeaders } from "./reply.ts";
import type { TlsSettings } from "./settings.ts";

const BODILESS: ReadonlySet<number> = new Set([204, 205, 304]);

function limitConnecting(outgoing: ClientRequest, ms: number): void {
  const timer = setTimeout(() => {
    outgoing.destroy(Object.assign(new Error("No connection in time."), { code: "CONNECT_TIMEOUT" }));
  }, ms);
  const stop = (): void => {
    clearTimeout(timer);
  };
  outgoing.once("socket", (socket) => socket.once("secureConnect", stop)).once("close", stop);
}

function bodyOf(incoming: IncomingMessage): ReadableStream<Uint8Array> {
  const chunks: AsyncIterator<Uint8Array, undefined> = incoming[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(stream): Promise<void> {
      const { done, value } = await chunks.next();
      if (done === true) stream.close();
      else stream.enqueue(value);
    },
  });
}

function toResponse(incoming: IncomingMessage): Response {
  const { statusCode: status = 0, headersDistinct } = incoming;
  const response = new Response(BODILESS.has(status) ? null : bodyOf(incoming), {
    status,
    headers: Object.entries(headersDistinct).flatMap(([name, values = []]) => values.map((value) => [name, value])),
  });
  distinctHeaders.set(response.headers, headersDistinct);
  return response;
}

/** A `fetch` for GET that shows the client's certificate, for which Node's own has no option. */
export function certificateFetch(settings: TlsSettings, logger: Logger): Fetch {
  const agent = new Agent({
    secureContext: secureContextOf(settings, logger),
    rejectUnauthorized: settings.verify,
    // A kept connection can die just as it is used again, and nobody could then tell whether the server acted.
    keepAlive: false,
  });
  return (url: string, { headers, signal }: RequestInit): Promise<Response> =>
    new Promise<IncomingMessage>((resolve, reject) => {
      const options = { agent, headers: Object.fromEntries(new Headers(headers)), signal: signal ?? undefined };
      const outgoing = request(url, options, resolve).on("error", reject);
      // After a 101, Node closes the request with neither a reply nor an error.
      outgoing.once("close", () => {
        reject(Object.assign(new Error("Closed with no reply."), { code: "ECONNRESET" }));
      });
      limitConnecting(outgoing, settings.connectTimeoutMs);
      outgoing.end();
    }).then(toResponse);
}
