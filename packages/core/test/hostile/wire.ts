import { once } from "node:events";
import { createServer, request, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";

/** A server on loopback for the length of a test. Gives its origin. */
export async function listen(serve: RequestListener) {
  const server = createServer(serve);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close().closeAllConnections();
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

export interface Sent {
  readonly origin: string;
  readonly method: string;
  readonly path: string;
  readonly headers?: Record<string, string>;
  readonly body?: string;
}

const escape = (wire: string, unsafe: RegExp) =>
  wire.replace(unsafe, (run) => Buffer.from(run).toString("hex").replace(/../g, "%$&"));

/** Sends what `fetch` would tidy or refuse. Only what HTTP cannot carry is escaped, and the host is always `origin`. */
export function sendRaw({ origin, method, path, headers = {}, body = "" }: Sent) {
  const options = {
    method,
    path: escape(path, /[^!-~]+/g),
    headers: {
      ...Object.fromEntries(Object.entries(headers).map(([name, value]) => [name, escape(value, /[^ -~]+/g)])),
      "content-length": Buffer.byteLength(body),
    },
  };
  return new Promise<{ status: number; shown: string }>((resolve, reject) => {
    request(origin, options, (answer) => {
      text(answer).then((page) => {
        resolve({ status: answer.statusCode ?? 0, shown: `${answer.rawHeaders.join("\n")}\n${page}` });
      }, reject);
    })
      .on("error", reject)
      .end(body);
  });
}
