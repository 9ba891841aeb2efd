import type { IncomingMessage, ServerResponse } from "node:http";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";

/** Express adds these. */
export type HostRequest = IncomingMessage & { originalUrl?: string; body?: unknown };

/** Nothing here is signed, so JSON that the host has already parsed will do. */
function bodyOf(request: HostRequest): string | Uint8Array | AsyncIterable<Uint8Array> {
  const { body } = request;
  // Giving up on a body that is too large must leave the socket open for the answer.
  if (!request.readableDidRead) return Readable.from(request.iterator({ destroyOnReturn: false }));
  if (body instanceof Uint8Array || typeof body === "string") return body;
  try {
    return JSON.stringify(body ?? null);
  } catch {
    // Nested too deeply to write out, so it is no request of ours.
    return "";
  }
}

/** Serves a Fetch handler's answer as a stream, which an export needs. */
export async function serve(
  request: HostRequest,
  response: ServerResponse,
  handle: (request: Request) => Promise<Response>,
): Promise<void> {
  // Only the path and the query are read, so the sender's Host header is never trusted.
  const url = `http://localhost/${(request.originalUrl ?? request.url ?? "").replace(/^\//, "")}`;
  const headers = { "content-type": request.headers["content-type"] ?? "" };
  // Fetch cannot express every method, and no route takes a third.
  const init: RequestInit =
    request.method === "POST"
      ? { method: "POST", headers, body: bodyOf(request), duplex: "half" }
      : { method: request.method === "GET" ? "GET" : "OPTIONS" };
  const answer = await handle(new Request(url, init));
  response.writeHead(answer.status, {
    ...Object.fromEntries(answer.headers),
    ...(!request.complete && { connection: "close" }),
  });
  // Either the reader has left, or the export has logged why it failed. The connection is cut in both cases.
  await pipeline(answer.body ?? [], response).catch(() => undefined);
}
