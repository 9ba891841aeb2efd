import { once, setMaxListeners } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { getRequestListener, type HttpBindings } from "@hono/node-server";
import type { Context, Hono } from "hono";
import type { SandboxClock } from "./clock.ts";

const LOOPBACK = "127.0.0.1";

export interface SandboxEnv {
  Bindings: HttpBindings;
}

/** Waits in real time, but no longer than the sandbox runs. */
export type Pause = (ms: number) => Promise<void>;

/** What a simulated gateway is given to run on. */
export interface Host {
  app: Hono<SandboxEnv>;
  url: string;
  clock: SandboxClock;
  pause: Pause;
}

interface Listener {
  url: string;
  pause: Pause;
  /** Until this is called, requests get a 503. A router takes no more routes once it has seen a request. */
  serve: (app: Hono<SandboxEnv>) => void;
  close: () => Promise<void>;
}

export async function listen(port: number): Promise<Listener> {
  let answer: (request: IncomingMessage, response: ServerResponse) => unknown = (_, response) =>
    response.writeHead(503).end();
  const server = createServer((request, response) => void answer(request, response));
  // An idle connection closed just as a client reuses it would look like a fault that nobody injected.
  server.keepAliveTimeout = 0;
  await once(server.listen(port, LOOPBACK), "listening");

  const address = server.address();
  if (address === null || typeof address === "string") throw new Error("The sandbox was given no TCP port.");

  const closing = new AbortController();
  setMaxListeners(0, closing.signal);
  const closed = new Promise<void>((resolve) => server.once("close", resolve));

  return {
    url: `http://${LOOPBACK}:${address.port}`,
    serve(app: Hono<SandboxEnv>): void {
      // The sandbox runs inside other people's processes, whose `Request` and `Response` must stay their own.
      answer = getRequestListener(app.fetch, { overrideGlobalObjects: false });
    },
    async pause(ms: number): Promise<void> {
      try {
        await sleep(ms, undefined, { signal: closing.signal });
      } catch (error) {
        if (!closing.signal.aborted) throw error;
      }
    },
    close(): Promise<void> {
      server.close();
      server.closeAllConnections();
      closing.abort();
      return closed;
    },
  };
}

/** Destroys the connection. The response only satisfies the router; it has nowhere to go. */
export function hangUp(context: Context<SandboxEnv>): Response {
  context.env.incoming.socket.destroy();
  return new Response(null);
}
