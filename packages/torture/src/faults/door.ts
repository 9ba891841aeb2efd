import type { IncomingMessage, ServerResponse } from "node:http";
import { json } from "node:stream/consumers";

/** Lets the parent have a server do one thing. The answer is its result, or its error with the status 500. */
export function serveDoor(
  request: IncomingMessage,
  response: ServerResponse,
  act: (input: unknown) => Promise<unknown>,
): void {
  json(request)
    .then(act)
    .then(
      (result) => response.end(JSON.stringify(result ?? null)),
      (error: unknown) => response.writeHead(500).end(String(error)),
    );
}

export async function callDoor(url: string, input: object = {}): Promise<unknown> {
  const response = await fetch(url, { method: "POST", body: JSON.stringify(input) });
  if (!response.ok) throw new Error(`${response.status} ${await response.text()}`);
  return response.json();
}
