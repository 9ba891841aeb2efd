import { once } from "node:events";
import { type IncomingMessage, type ServerResponse, createServer, request as send } from "node:http";
import { buffer } from "node:stream/consumers";
import { freePort } from "@stotinka/testing";

export interface Balancer {
  readonly url: string;
  readonly close: () => void;
}

/** A request goes to the next port only if it was refused. One that a server may have seen is cut off with it. */
function forward(request: IncomingMessage, body: Buffer, response: ServerResponse, [port, ...others]: number[]): void {
  if (port === undefined) {
    response.writeHead(503).end();
    return;
  }
  const { method, url: path } = request;
  const headers = { ...request.headers, connection: "close" };
  send({ host: "127.0.0.1", port, method, path, headers }, (answer) => {
    answer.on("error", () => response.destroy()).pipe(response.writeHead(answer.statusCode ?? 502, answer.headers));
  })
    .on("error", (error: NodeJS.ErrnoException) => {
      if (error.code === "ECONNREFUSED") forward(request, body, response, others);
      else response.destroy();
    })
    .end(body);
}

/** One address for servers on these loopback ports, which take turns. */
export async function startBalancer(ports: readonly number[]): Promise<Balancer> {
  let turn = 0;
  const server = createServer((request, response) => {
    const first = turn++ % ports.length;
    buffer(request).then(
      (body) => {
        forward(request, body, response, [...ports.slice(first), ...ports.slice(0, first)]);
      },
      () => response.destroy(),
    );
  });
  const port = await freePort();
  await once(server.listen(port, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${port}`,
    close(): void {
      server.close().closeAllConnections();
    },
  };
}
