import type { Context, MiddlewareHandler } from "hono";
import { bodyLimit } from "hono/body-limit";

/** Refuses a larger body with 413, by default in plain text. */
export function limitBody(kib: number, refuse?: (context: Context) => Promise<Response>): MiddlewareHandler {
  return bodyLimit({
    maxSize: kib * 1024,
    onError(context) {
      // The rest of the body is never read, so the connection cannot carry another request.
      context.header("connection", "close");
      return refuse?.(context) ?? context.text(`The body is larger than ${kib} KiB.`, 413);
    },
  });
}
