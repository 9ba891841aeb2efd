import { once } from "node:events";
import type { RequestListener, Server } from "node:http";
import { getRequestListener } from "@hono/node-server";
import { StotinkaError } from "@stotinka/core";
import { SECOND, describeError } from "@stotinka/core/internal";
import type { Hono } from "hono";

const STOP_PATIENCE_MS = 25 * SECOND;

export function listenerOf(routes: Hono): RequestListener {
  const listener = getRequestListener(routes.fetch, { overrideGlobalObjects: false });
  return (request, response) => void listener(request, response);
}

/** Gives a function that stops the server, once the requests in progress have their answers. */
export async function listen(server: Server, host: string, port: number): Promise<() => Promise<void>> {
  server.requestTimeout = 30 * SECOND;
  // Longer than load balancers keep an idle connection, or they would send a request down one that is closing.
  server.keepAliveTimeout = 75 * SECOND;
  await once(server.listen(port, host), "listening").catch((error: unknown) => {
    throw new StotinkaError(
      "invalid_config",
      `cannot listen on ${host}:${port} (${describeError(error)}). Check HOST, PORT and SESSIONS_PORT.`,
    );
  });

  let inProgress = 0;
  let onIdle: (() => void) | undefined;
  server.on("request", (_, response) => {
    inProgress++;
    response.on("close", () => {
      if (--inProgress === 0) onIdle?.();
    });
  });

  return async () => {
    server.close();
    if (inProgress > 0) {
      await new Promise<void>((resolve) => {
        onIdle = resolve;
        setTimeout(resolve, STOP_PATIENCE_MS).unref();
      });
    }
    server.closeAllConnections();
  };
}
