import type { IncomingMessage, ServerResponse } from "node:http";
import { Readable } from "node:stream";
import type { Payments } from "../payments.ts";

/** Express adds these. A body parser that ran first must have kept the bytes in `rawBody`, or in `body`. */
type HostRequest = IncomingMessage & {
  originalUrl?: string;
  ip?: string | undefined;
  rawBody?: unknown;
  body?: unknown;
};

function keptBody({ rawBody, body }: HostRequest): Uint8Array | undefined {
  return [rawBody, body].find((kept) => kept instanceof Uint8Array);
}

function bodyOf(request: HostRequest): Uint8Array | AsyncIterable<Uint8Array> | null {
  if (request.method === "GET" || request.method === "HEAD") return null;
  // Giving up on a body that is too large must leave the socket open for the answer.
  const unread = (): AsyncIterable<Uint8Array> => Readable.from(request.iterator({ destroyOnReturn: false }));
  return keptBody(request) ?? unread();
}

/** Serves one request of Node's `http`, or of a framework on top of it, and leaves the host's globals alone. */
export async function serveNodeRequest(
  payments: Pick<Payments, "handle">,
  request: HostRequest,
  response: ServerResponse,
): Promise<void> {
  const headers = new Headers();
  for (const [name, values = []] of Object.entries(request.headersDistinct)) {
    for (const value of values) headers.append(name, value);
  }
  const method = request.method ?? "GET";
  // Only the path and the query are read, so the sender's Host header is never trusted.
  const url = `http://localhost/${(request.originalUrl ?? request.url ?? "").replace(/^\//, "")}`;
  // Fetch cannot express these methods, and no route takes them.
  const fetchMethod = ["TRACE", "CONNECT"].includes(method) ? "OPTIONS" : method;
  const given = new Request(url, { method: fetchMethod, headers, body: bodyOf(request), duplex: "half" });
  // The bytes are gone, and `handle` names that cause for a used body. An empty one would pass for an unknown payment.
  if (request.readableDidRead && keptBody(request) === undefined) await given.arrayBuffer();
  const answer = await payments.handle(given, request.ip ?? request.socket.remoteAddress);
  const body = Buffer.from(await answer.arrayBuffer());
  response.writeHead(answer.status, {
    ...Object.fromEntries(answer.headers),
    "content-length": body.length,
    ...(!request.complete && { connection: "close" }),
  });
  response.end(body);
}
